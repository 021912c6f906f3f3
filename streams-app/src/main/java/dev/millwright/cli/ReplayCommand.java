package dev.millwright.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.decision.Action;
import dev.millwright.decision.Alert;
import dev.millwright.decision.Backtest;
import dev.millwright.decision.Output;
import dev.millwright.file.plant.PlantFile;
import dev.millwright.file.recording.Recorded;
import dev.millwright.file.recording.Recording;
import dev.millwright.payload.Decoded;
import dev.millwright.payload.Decoder;
import dev.millwright.payload.Envelope;
import dev.millwright.payload.OutputJson;
import dev.millwright.payload.SummaryJson;
import dev.millwright.plant.Plant;
import dev.millwright.plant.Words;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        header = "Back-test recorded readings and events.",
        description =
                "Runs a recording through the same decisions as 'run', with no broker and on the recording's own time. It prints each alert and action, and then the state of each asset.",
        footer = {"%nExample:", "  millwright replay --config plant.yaml readings.jsonl.gz events.jsonl"})
final class ReplayCommand implements Callable<Integer> {

    private static final int MOST_REFUSALS_SHOWN = 20;

    @Spec
    private CommandSpec spec;

    @Option(names = "--config", required = true, paramLabel = "FILE", description = "The plant file.")
    private Path config;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "JSON Lines, plain or gzipped. Several files are merged by time.")
    private List<Path> files;

    @Option(names = "--json", description = "Print JSON Lines, and nothing else, on standard output.")
    private boolean json;

    private long used;
    private long repeats;
    private long refused;

    @Override
    public Integer call() {
        Plant plant = PlantFile.read(config);
        PrintWriter err = spec.commandLine().getErr();
        Instant now = Instant.now();
        Decoder decoder = new Decoder(plant);
        try (Recording recording = new Recording(files, now);
                Progress progress = new Progress(err, "Replayed")) {
            Backtest backtest = new Backtest(plant, output -> print(output, progress));
            for (Recorded line = recording.next(); line != null; line = recording.next()) {
                for (Decoded item : decoder.either(new Envelope(null, line.payload(), now))) {
                    take(backtest, item, line, progress);
                }
                progress.show(used + repeats + refused, recording.progress());
            }
            progress.clear();
            plant.assets()
                    .forEach(asset ->
                            print("asset", SummaryJson.asset(backtest.summary(asset.id())), ReplayCommand::standing));
        }
        err.println(
                "Replayed " + Words.count(used, "message") + "; " + repeats + " repeated, " + refused + " refused.");
        return used > 0 ? ExitCode.OK : ExitCode.USAGE;
    }

    private void take(Backtest backtest, Decoded item, Recorded line, Progress progress) {
        if (item instanceof Decoded.Refusal refusal) {
            if (++refused <= MOST_REFUSALS_SHOWN) {
                progress.clear();
                spec.commandLine().getErr().println(Sentences.plain(line.place() + ": " + refusal.reason()));
            }
        } else if (isNew(backtest, item)) {
            used++;
        } else {
            repeats++;
        }
    }

    private static boolean isNew(Backtest backtest, Decoded item) {
        if (item instanceof Decoded.OfEvent event) {
            return backtest.accept(event.event(), event.fingerprint());
        }
        Decoded.OfReading reading = (Decoded.OfReading) item;
        return backtest.accept(reading.reading(), reading.fingerprint());
    }

    private void print(Output output, Progress progress) {
        if (output instanceof Alert alert) {
            progress.clear();
            print("alert", OutputJson.alert(alert), Sentences::alert);
        } else if (output instanceof Action action) {
            progress.clear();
            print("action", OutputJson.action(action), Sentences::action);
        }
    }

    private void print(String type, ObjectNode node, Function<JsonNode, String> sentence) {
        spec.commandLine()
                .getOut()
                .println(json ? node.objectNode().put("type", type).setAll(node).toString() : sentence.apply(node));
    }

    private static String standing(JsonNode asset) {
        return Sentences.plain(
                asset.path("asset").asText() + ": " + asset.path("status").asText() + " at "
                        + Words.number(asset.path("age").asDouble()) + " running hours"
                        + (asset.hasNonNull("remainingLife")
                                ? ", life left " + Sentences.life(asset.path("remainingLife"))
                                : ""));
    }
}
