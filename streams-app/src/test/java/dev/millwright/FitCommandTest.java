package dev.millwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {

    private static final String CLEAN = "time,event\n240,1\n480,1\n720,0\n1200,1\n960,0\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"circuit_breaker.csv,3.726745,81.1473,204,4000", "genfan.csv,1.058446,26296.8,12,58"})
    void publishedFitsAreReproduced(String name, double shape, double scale, int failures, int censored) {
        JsonNode fit = fit(Project.dataset("life/" + name), "--distribution", "weibull");

        assertThat(fit.at("/parameters/shape").asDouble()).isCloseTo(shape, withinPercentage(1e-3));
        assertThat(fit.at("/parameters/scale").asDouble()).isCloseTo(scale, withinPercentage(1e-3));
        assertThat(fit.get("failures").asInt()).isEqualTo(failures);
        assertThat(fit.get("censored").asInt()).isEqualTo(censored);
    }

    @Test
    void theCranesFirstServiceIsReproduced() {
        JsonNode fit = fit(Project.dataset("life/crane-failure-counts.csv"));

        assertThat(fit.at("/parameters/alpha").asDouble()).isCloseTo(320, within(0.5));
        assertThat(fit.at("/parameters/beta").asDouble()).isCloseTo(1.54, within(0.005));
        assertThat(fit.at("/parameters/gamma").asDouble()).isCloseTo(245, within(0.5));
        assertThat(fit.at("/efficiencies/0").asDouble()).isCloseTo(0.120, within(0.0005));
    }

    @Test
    void valveSeatsAreSeenAsRepairsOfWorseningEngines() {
        JsonNode fit = fit(Project.dataset("life/valveSeat.csv"));

        assertThat(fit.get("machines").asInt()).isEqualTo(41);
        assertThat(fit.at("/parameters/shape").asDouble()).isCloseTo(1.3996, within(1e-4));
        assertThat(fit.at("/trend/direction").asText()).isEqualTo("worsening");
    }

    @ParameterizedTest
    @CsvSource({"bearings,2.5,20000", "inspections,3,30", "work-orders,2.2,9000", "compressors,1.8,4000"})
    void theExamplesGiveBackWhatMadeThem(String name, double shape, double scale) {
        Path file = Project.file("examples/life/" + name + ".csv");
        JsonNode fit = name.equals("compressors") ? fit(file) : fit(file, "--distribution", "weibull");

        // Three quarters of a 95% interval is three standard errors.
        Map.of("shape", shape, "scale", scale).forEach((parameter, truth) -> {
            JsonNode ends = fit.get("confidenceIntervals").get(parameter);
            double width = ends.get(1).asDouble() - ends.get(0).asDouble();
            assertThat(fit.get("parameters").get(parameter).asDouble()).isCloseTo(truth, within(0.75 * width));
            assertThat(width).isLessThan(0.8 * truth);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "bearings,Wear-out,Probability plot",
        "compressors,Worsening,Failures per machine",
        "services,imperfect,Failures between services"
    })
    void theReportSaysWhatTheTerminalSaysAndAddsCharts(String name, String verdict, String chart) {
        Path report = folder.resolve("report.html");

        Outcome outcome = Outcome.of("fit", Project.file("examples/life/" + name + ".csv"), "--report", report);

        assertThat(outcome.out()).contains(verdict);
        assertThat(report)
                .content(StandardCharsets.UTF_8)
                .contains(verdict, chart)
                .doesNotContain("NaN");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Pumps\n\nAge (h);Status\n240,0;F\n480,0;F\n\n720,0;S\n1.200,0;F\n960,0;S\n",
                "id,Operating_Hours,censored\na,240,0\nb,480,no\nc,720,1\nd,1200,FALSE\ne,960,yes\n",
                "240 1\n480 1\n720 0\n1200 1\n960 0\n",
                "lower,upper\n240,240\n480,480\n720,\n1200,1200\n960,inf\n",
                "asset,time,event\nA,480,1\nA,240,1\nA,720,0\nB,1200,1\nB,960,0\n",
                """
                installed,removed,reason
                2026-01-01,2026-01-11,failed
                2026-01-01,2026-01-21,seized
                2026-01-01,2026-01-31,preventive
                2026-01-01,2026-02-20,failed
                2026-01-11,,
                """,
                """
                Equipment,Date,Status,Work type
                A,1.1.2026,closed,Installed
                A,11.1.2026,closed,Replaced
                A,11.1.2026,closed,Breakdown
                a,31.1.2026,closed,replaced after failure
                A,5.2.2026,closed,"Inspection, no fault found"
                A,2.3.2026,closed,Scrapped
                B,1.1.2026,closed,Failed
                B,2.1.2026,closed,Repaired
                B,21.2.2026,closed,Repaired
                B,2.4.2026,open,Greased
                """,
                """
                asset,date,event,hour meter
                A,2020-01-01,installed,100
                A,2021-01-01,failed,340
                A,2022-01-01,failed,820
                A,2023-01-01,replaced,1540
                A,2024-01-01,failed,2740
                A,2025-01-01,inspected,3700
                """
            })
    void everyWayOfRecordingTheSameLivesGivesTheSameFit(String text) throws IOException {
        JsonNode expected = fit(write(CLEAN));

        JsonNode fit = fit(write(text));

        assertThat(fit.get("ranking")).isEqualTo(expected.get("ranking"));
    }

    @Test
    void aVerdictOnFewFailuresSaysSo() throws IOException {
        Path file = write("time\n98\n100\n103\n");

        assertThat(Outcome.of("fit", file).out().replace('\n', ' ')).contains("Wear-out", "rests on only 3 failures");
        assertThat(fit(file).at("/pattern/conclusive").toString()).isEqualTo("false");
    }

    @Test
    void aPlantsOwnWordsAndTheEndOfTheLogCanBeGiven() throws IOException {
        Path log = write("asset,date,event\nA,2026-01-01,installed\nA,2026-01-11,ZM01\nA,2026-03-01,ZM01\n");

        JsonNode fit = fit(log, "--event", "zm01=failed", "--until", "2026-01-31", "--distribution", "exponential");

        assertThat(fit.at("/parameters/mean").asDouble()).isCloseTo(720, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "time,event/5,0/9,0|no fit exists: there are no failures",
                "time,event/5,0/9,1|no fit exists: the only failure is the longest time",
                "time,event/5,1/-9,1|:3: time: an age must be 0 or more, but is -9",
                "time,event/0,1/9,1|:2: time: a failure at age 0",
                "time,event/5,1/9,2|:3: event: cannot tell whether '2' is a failure",
                "time,event/5,F/9,T|:3: event: cannot tell whether 'T' is a failure",
                "time,event,entry/5,1,0/9,1,12|:3: entry: 12 is after",
                "lower,upper/5,9/9,5|:3: lower: 9 is after the failure was found",
                "time,flag/5,1/9,0/7,1|:1: 'flag' may say which units failed",
                "weight,event/5,1/9,0|:1: no column is called 'time'",
                "time,event|:1: there are no rows",
                "asset,date,event/A,01-02-2026,failed/A,03-04-2026,failed|--date-order",
                "hours,period1/1,3/2,2/3,4|:3: period1: cumulative failures start from 0 and never fall"
            })
    void badInputIsToldWhereAndWhy(String lines, String message) throws IOException {
        Outcome outcome = Outcome.of("fit", write(lines.replace('/', '\n')), "--json");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains(message).hasLineCount(1);
    }

    @Test
    void aModelIsNamedAsTheManualWritesIt() {
        Path file = Project.file("examples/life/compressors.csv");

        assertThat(fit(file, "--model", "power-law")).isEqualTo(fit(file));
    }

    @Test
    void aReportNeverOverwritesOtherRecords() throws IOException {
        Path records = write(CLEAN);

        Outcome outcome = Outcome.of("fit", "--report", records, Project.file("examples/life/bearings.csv"));

        assertThat(outcome.err()).contains("would overwrite");
        assertThat(records).hasContent(CLEAN);
    }

    @Test
    void aPlanFromADataFileIsThePlanFromItsFit() throws IOException {
        JsonNode parameters = fit(write(CLEAN), "--distribution", "weibull").get("parameters");
        String typed = "{distribution: weibull, shape: %s, scale: %s}"
                .formatted(parameters.get("shape"), parameters.get("scale"));

        Outcome fitted = plan("{data: records.csv, distribution: weibull}");

        assertThat(fitted.json().get(0).get("interval").asDouble())
                .isPositive()
                .isEqualTo(plan(typed).json().get(0).get("interval").asDouble());
        assertThat(plan("records.csv").status()).isZero();
        assertThat(plan("{data: missing.csv}").err()).contains("spec.yaml:2: life/data: ", "missing.csv: no such file");
        assertThat(plan("{data: records.csv, shape: 2}").err()).contains("unknown key 'shape'");
        assertThat(Outcome.of("plan", Project.file("examples/life/seal-plan.yaml"))
                        .status())
                .isZero();
    }

    private Outcome plan(String life) throws IOException {
        String spec = "model: age-replacement\nlife: " + life + "\ncosts: {preventive: 1, corrective: 20}\n";
        return Outcome.of("plan", "--json", Files.writeString(folder.resolve("spec.yaml"), spec));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("records.csv"), text);
    }

    private static JsonNode fit(Object... args) {
        Outcome outcome = Outcome.of(
                Stream.concat(Stream.of("fit", "--json"), Stream.of(args)).toArray());
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.json()).hasSize(1);
        return outcome.json().get(0);
    }
}
