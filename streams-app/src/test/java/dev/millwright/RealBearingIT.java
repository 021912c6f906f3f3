package dev.millwright;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.broker.EmbeddedKafka;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The IMS bearing, run to failure (Qiu, Lee, Lin and Yu 2006), from MQTT to action with its own plant file. */
class RealBearingIT {

    @Test
    void theBearingIsLeftAloneThenInspectedThenScheduledThenStoppedAndReplayAgrees(@TempDir Path data)
            throws Exception {
        Path plant = Project.dataset("ims/plant.yaml");
        Path readings = Project.dataset("ims/readings.jsonl.gz");
        List<String> times;
        List<JsonNode> alerts;
        List<JsonNode> actions;
        try (EmbeddedKafka cluster = EmbeddedKafka.start(data.resolve("cluster"), 0);
                Running server = Running.start(
                        "run", "--config", plant, "--data", data.resolve("own"), "--kafka", cluster.address())) {
            assertThat(Outcome.of("publish", readings, "--to", server.mqtt()).out())
                    .contains("984 messages");
            times = server.read("assessments", null, 984).stream()
                    .map(assessment -> assessment.path("time").asText())
                    .toList();
            alerts = server.read("alerts", null, 1);
            actions = server.read("actions", null, 1);
        }
        Function<JsonNode, Integer> record =
                message -> times.indexOf(message.path("time").asText()) + 1;
        Function<String, JsonNode> first = kind -> actions.stream()
                .filter(action -> action.path("action").asText().equals(kind))
                .findFirst()
                .orElseThrow();

        assertThat(times).hasSize(984).doesNotHaveDuplicates();
        assertThat(record.apply(alerts.get(0))).isGreaterThan(500);
        assertThat(record.apply(actions.get(0))).isBetween(501, 545);
        assertThat(record.apply(first.apply("schedule"))).isBetween(501, 720);
        assertThat(first.apply("schedule").path("fault").asText()).isEqualTo("outer-race");
        assertThat(record.apply(first.apply("emergency"))).isBetween(700, 980);
        assertThat(actions)
                .as("one action, never withdrawn")
                .allMatch(action -> action.path("id").equals(actions.get(0).path("id")) && !action.has("outcome"));

        List<JsonNode> replayed = Outcome.of("replay", "--json", "--config", plant, readings).json().stream()
                .filter(line -> line.path("type").asText().equals("action"))
                .<JsonNode>map(line -> ((ObjectNode) line).without("type"))
                .toList();
        assertThat(replayed).isEqualTo(actions);
    }
}
