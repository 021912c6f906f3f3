package dev.millwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.millwright.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public data sets as their instruments and laboratories wrote them, through the mappings of examples/files. */
class RecordedFilesTest {

    private static Outcome replay(Path file, String... options) throws IOException {
        Path examples = Project.file("examples/files");
        List<Object> args =
                new ArrayList<>(List.of("replay", "--json", "--config", examples.resolve("plant.yaml"), file));
        try (Stream<Path> all = Files.list(examples)) {
            all.filter(each -> !each.endsWith("plant.yaml")).forEach(each -> args.addAll(List.of("--mapping", each)));
        }
        args.addAll(List.of(options));
        Outcome outcome = Outcome.of(args.toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    private static JsonNode sensor(Outcome outcome, String asset) {
        return outcome.json().stream()
                .filter(line -> line.path("type").asText().equals("asset")
                        && line.path("asset").asText().equals(asset))
                .findFirst()
                .orElseThrow()
                .at("/sensors/0");
    }

    @Test
    void everyExampleMappingLoads(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("dust-filter.csv"), "Zeit,Differenzdruck,Durchfluss\n90,25,80");
        JsonNode sensor = sensor(replay(file), "dust-filter");
        assertThat(sensor.path("time").asText()).isEqualTo("2022-01-01T08:01:30Z");
        assertThat(sensor.at("/features/differentialPressure").asDouble()).isEqualTo(25);
    }

    /** The expected figures are the last row of each table, and the RMS of each waveform as NumPy gives it. */
    @ParameterizedTest
    @CsvSource({
        "as-recorded/dust-filter.csv, 2013, dust-filter, differentialPressure, 600.1339",
        "as-recorded/liquid-filter.csv, 2480, liquid-filter, differentialPressure, 76445.6",
        "as-recorded/2004.02.17.07.32.39, 4, bearing-2, rms, 0.09743",
        "as-recorded/cwru-105.mat, 1, rig, rms, 0.29122",
        "as-recorded/femto-acc_00001.csv, 1, rig, rms, 0.56173",
        "as-recorded/rotor-rig-volts.csv, 1, rig, rms, 0.70928",
        "oil/mining-engines.csv, 66, TE8038, viscosity100, 11.9",
        "oil/vehicles.xlsx, 128, vehicles, water, 600"
    })
    void everyRowAndChannelArrives(String file, int messages, String asset, String quantity, double expected)
            throws IOException {
        Outcome outcome = replay(Project.dataset(file));
        assertThat(outcome.err()).contains("Replayed " + Words.count(messages, "message"), "0 repeated, 0 refused");
        assertThat(sensor(outcome, asset).at("/features/" + quantity).asDouble())
                .isCloseTo(expected, within(expected / 1000));
    }

    @Test
    void aHistoriansExportNeedsOnlyItsAsset() throws IOException {
        Outcome outcome = replay(Project.dataset("temperature"), "--asset", "machine");
        assertThat(outcome.err()).contains("Replayed 22,695 messages", "0 refused", "time steps back");
        assertThat(sensor(outcome, "machine").path("time").asText()).isEqualTo("2014-02-19T15:25:00Z");
    }

    /** The copper is in TE8037's first fill, which ends after 468 hours. Five oil changes follow. */
    @Test
    void copperClimbingWithinAFillIsFlaggedAndAnOilChangeIsNot() throws IOException {
        List<JsonNode> raised = replay(Project.dataset("oil/mining-engines.csv")).json().stream()
                .filter(line -> line.path("asset").asText().equals("TE8037")
                        && line.path("state").asText().equals("active"))
                .toList();
        assertThat(raised)
                .anySatisfy(alert -> assertThat(alert.path("message").asText()).contains("copper has climbed"));
        assertThat(raised)
                .allSatisfy(
                        alert -> assertThat(alert.path("time").asText()).isLessThanOrEqualTo("2020-01-20T12:00:00Z"));
    }
}
