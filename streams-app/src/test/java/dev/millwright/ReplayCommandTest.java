package dev.millwright;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {

    private static final String PUMP =
            "assets: [{id: pump, sensors: [{id: winding, kind: temperature, limits: {temperature: {alert: 80}}}]}]";
    private static final String FLEET = """
            classes:
              - {id: fans, life: {distribution: weibull, shape: 2, scale: 1000}}
            assets:
              - {id: "fan-{1..2}", class: fans, sensors: [{id: motor, kind: temperature}]}
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Outcome replay(String plant, Path file, String option) throws IOException {
        return Outcome.of("replay", "--config", write("plant.yaml", plant), file, option);
    }

    @Test
    void aTableGivesWhatTheSameReadingsGiveAsJson() throws IOException {
        StringBuilder lines = new StringBuilder();
        StringBuilder rows = new StringBuilder("Zeit;Wert\n");
        for (int i = 0; i < 10; i++) {
            lines.append(
                    "{\"asset\":\"pump\",\"sensor\":\"winding\",\"time\":\"2026-03-01T0%d:00:00Z\",\"value\":%d.5}\n"
                            .formatted(i, 75 + 2 * i));
            rows.append("01.03.2026 0%d:00;%d,5\n".formatted(i, 75 + 2 * i));
        }
        Outcome json = replay(PUMP, write("r.jsonl", lines.toString()), "--json");
        assertThat(json.json())
                .map(line -> line.path("type").asText())
                .contains("alert")
                .endsWith("asset");
        assertThat(replay(PUMP, write("r.csv", rows.toString()), "--json").out())
                .isEqualTo(json.out());
    }

    @Test
    void badLinesAreNamedAndCountedWhileTheRestAreUsed() throws IOException {
        String good = "{\"asset\":\"pump\",\"sensor\":\"winding\",\"time\":\"2026-03-01\",\"value\":5}\n";
        Outcome outcome = replay(PUMP, write("r.jsonl", good + good + "nan\n".repeat(30)), "--json");
        assertThat(outcome.status()).isZero();
        assertThat(outcome.err())
                .contains("r.jsonl:3: ", "Replayed 1 message; 1 repeated, 30 refused.")
                .doesNotContain("r.jsonl:30:");
    }

    @Test
    void aRecordingThatCannotBeUsedIsBadInput() throws IOException {
        Path table = write("r.csv", "time,value\n01/02/2026,5");
        assertThat(List.of(
                        replay(PUMP, folder.resolve("missing.csv"), "--json"),
                        replay(PUMP, write("empty.jsonl", ""), "--json"),
                        replay(PUMP, write("bad.jsonl", "{}"), "--json"),
                        replay(PUMP, table, "--json"),
                        replay(PUMP, table, "--every=10"),
                        replay(PUMP, table, "--rate=0")))
                .allSatisfy(outcome -> {
                    assertThat(outcome.status()).isEqualTo(2);
                    assertThat(outcome.err()).isNotBlank().doesNotContain("Exception");
                });
        assertThat(replay(PUMP, table, "--date-order=mdy").status()).isZero();
    }

    @Test
    void aClassIsSummedUpAfterItsAssets() throws IOException {
        Path events = write("events.csv", """
                time,asset,event
                2026-03-01T00:00Z,fan-1,started
                2026-03-05T03:00Z,fan-1,failed
                2026-03-05T04:00Z,fan-1,replaced
                """);
        assertThat(replay(FLEET, events, "--sort").out().lines().toList())
                .last()
                .asString()
                .contains("Class fans: 1 failure", "MTBF ", "MTTR 1 h", "availability 99.0", "refitted from 886");

        List<JsonNode> lines = replay(FLEET, events, "--json").json();
        List<JsonNode> assets = lines.subList(lines.size() - 2, lines.size());
        assertThat(assets).map(line -> line.path("type").asText()).containsOnly("asset");
        assertThat(assets.get(0).at("/classSummary/mttr").asDouble()).isEqualTo(1);
        assertThat(assets.get(1).has("classSummary")).isFalse();
    }
}
