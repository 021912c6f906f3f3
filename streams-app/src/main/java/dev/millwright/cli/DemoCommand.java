package dev.millwright.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.millwright.demo.DemoFolder;
import dev.millwright.demo.SimulatedPlant;
import dev.millwright.server.Server;
import dev.millwright.topology.Feed;
import dev.millwright.topology.KafkaAccess;
import dev.millwright.topology.Topic;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        header = "Watch a simulated plant.",
        description =
                "Runs everything on a simulated plant, which publishes three weeks of history over MQTT and then goes on live. Reporting a repair or a replacement mends the simulated machine.")
final class DemoCommand implements Callable<Integer> {

    private static final Set<String> WORK = Set.of("maintained", "repaired", "replaced");

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "Keep the data here, to go on from it next time (default: a temporary folder that is removed at the end).")
    private @Nullable Path data;

    @Mixin
    private ServerOptions options;

    private @Nullable SimulatedPlant simulated;
    private volatile @Nullable Feed logbook;

    @Override
    public Integer call() throws InterruptedException {
        DemoFolder folder = DemoFolder.open(data);
        PrintWriter out = spec.commandLine().getOut();
        options.serve(
                folder.path(), folder.plantFile(), out, server -> simulate(server, folder, out), () -> stop(folder));
        return ExitCode.OK;
    }

    private void simulate(Server server, DemoFolder folder, PrintWriter out) {
        SimulatedPlant plant = new SimulatedPlant(folder.liveFrom());
        simulated = plant;
        out.println("Loading three weeks of simulated history for the plant in " + folder.plantFile() + ".");
        plant.start(server.mqttAddress(), () -> {
            logbook = new Feed(
                    new KafkaAccess(server.kafkaAddress()),
                    List.of(Topic.LOGBOOK),
                    List.of(entry -> mend(plant, entry)));
            out.println("The simulated plant is live.");
        });
    }

    private static void mend(SimulatedPlant plant, Feed.Entry entry) {
        JsonNode event = entry.value();
        if (event != null && WORK.contains(event.path("event").asText())) {
            plant.mend(entry.key(), Instant.parse(event.path("time").asText()));
        }
    }

    private void stop(DemoFolder folder) {
        Optional.ofNullable(simulated).ifPresent(SimulatedPlant::close);
        Optional.ofNullable(logbook).ifPresent(Feed::close);
        folder.removeIfTemporary();
    }
}
