package dev.millwright;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.millwright.plant.Hours;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The six FEMTO bearings, run to failure in hours (Nectoux and others, PRONOSTIA, 2012). */
class AcceleratedBearingsTest {

    @Test
    void everyRunIsWarnedOfBeforeItsEndAndFewInTheirFirstHalf() {
        List<JsonNode> lines = Outcome.of(
                        "replay",
                        "--json",
                        "--config",
                        Project.dataset("femto/plant.yaml"),
                        Project.dataset("femto/readings.jsonl.gz"))
                .json();
        List<JsonNode> bearings = lines.stream()
                .filter(line -> line.path("type").asText().equals("asset"))
                .toList();

        assertThat(bearings)
                .hasSize(6)
                .allMatch(
                        bearing -> Math.min(share(lines, bearing, "schedule"), share(lines, bearing, "emergency")) < 1);
        assertThat(bearings).allMatch(bearing -> share(lines, bearing, "emergency") > 0.5);
        assertThat(bearings)
                .filteredOn(bearing -> share(lines, bearing, "schedule") <= 0.5)
                .hasSizeLessThanOrEqualTo(2);
    }

    /** The share of a bearing's life that had passed at its first action of a kind; infinite if there was none. */
    private static double share(List<JsonNode> lines, JsonNode bearing, String kind) {
        Instant end = Instant.parse(bearing.path("time").asText());
        return lines.stream()
                .filter(line -> line.path("asset").equals(bearing.path("asset"))
                        && line.path("action").asText().equals(kind))
                .mapToDouble(action -> 1
                        - Hours.between(Instant.parse(action.path("time").asText()), end)
                                / bearing.path("age").asDouble())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
