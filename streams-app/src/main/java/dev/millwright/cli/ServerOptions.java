package dev.millwright.cli;

import dev.millwright.file.BadInputException;
import dev.millwright.plant.Plant;
import dev.millwright.server.PlantWatch;
import dev.millwright.server.Server;
import dev.millwright.server.ServerSettings;
import dev.millwright.topology.KafkaAccess;
import dev.millwright.web.Health;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that run a server, and the running of it until Ctrl-C. */
final class ServerOptions {

    private static final Duration POLL = Duration.ofMillis(50);
    private static final int LAST_PORT = 65_535;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "Use this Kafka cluster in place of the embedded broker.")
    private @Nullable String kafka;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Client properties for that cluster, such as SASL and TLS.")
    private @Nullable Path kafkaConfig;

    @Mixin
    private ExposureOptions exposure;

    @Option(names = "--mqtt-port", paramLabel = "PORT", description = "The MQTT port (default: ${DEFAULT-VALUE}).")
    private int mqttPort = 1883;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            description = "The embedded broker's port (default: ${DEFAULT-VALUE}).")
    private int kafkaPort = 9092;

    @Option(names = "--http-port", paramLabel = "PORT", description = "The HTTP port (default: ${DEFAULT-VALUE}).")
    private int httpPort = 8080;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description =
                    "Partitions for topics that do not exist yet (default: ${DEFAULT-VALUE}). With more than one, Kafka producers must keep each sensor to one key.")
    private int partitions = 1;

    /** Runs a server, tells {@code whenReady} of it, and returns when it has been stopped. */
    void serve(Path data, Path plantFile, PrintWriter out, Consumer<Server> whenReady, Runnable afterwards)
            throws InterruptedException {
        PlantWatch watch = new PlantWatch(plantFile);
        Plant plant = watch.configuration().plant();
        ServerSettings settings = settings(data, out);
        out.println("Starting Millwright on " + CheckCommand.count(plant) + ", with its data in " + data);
        ActionPrinter printer = new ActionPrinter(out, plant);
        CountDownLatch stopping = new CountDownLatch(1);
        CountDownLatch stopped = new CountDownLatch(1);
        Thread hook = new Thread(() -> stopOnSignal(stopping, stopped));
        Runtime.getRuntime().addShutdownHook(hook);
        try (Server server = Server.start(settings, watch, printer, out::println)) {
            boolean announced = false;
            while (!stopping.await(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
                Health health = server.health();
                if (!health.live()) {
                    throw new UncheckedIOException(String.valueOf(health.problem()), new IOException("stopped"));
                }
                if (health.ready() && !announced) {
                    announced = true;
                    out.println("Ready. MQTT " + server.mqttAddress() + ", Kafka "
                            + server.kafka().bootstrap() + ", HTTP " + server.httpAddress() + ". Ctrl-C stops it.");
                    printer.start();
                    whenReady.accept(server);
                }
            }
            out.println("Stopping.");
        } finally {
            afterwards.run();
            if (stopping.getCount() > 0) {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
            stopped.countDown();
        }
    }

    /** The cluster that the options name, if they name one. */
    Optional<KafkaAccess> cluster() {
        return KafkaAccess.of(kafka, kafkaConfig);
    }

    private ServerSettings settings(Path data, PrintWriter out) {
        KafkaAccess cluster = cluster().orElse(null);
        List<Integer> ports = cluster == null ? List.of(mqttPort, httpPort, kafkaPort) : List.of(mqttPort, httpPort);
        for (int port : ports) {
            if (port < 0 || port > LAST_PORT) {
                throw new BadInputException(
                        "A port is a number from 1 to " + LAST_PORT + ", or 0 for any free one, not " + port + ".");
            }
            if (port != 0 && Collections.frequency(ports, port) > 1) {
                throw new BadInputException(
                        "Port " + port + " is given twice; MQTT, HTTP and Kafka each need their own.");
            }
        }
        if (partitions < 1) {
            throw new BadInputException("--partitions must be 1 or more.");
        }
        return new ServerSettings(data, exposure.read(out), cluster, kafkaPort, mqttPort, httpPort, partitions);
    }

    /** Holds the JVM while the main thread stops the parts in order. A stop that was asked for and went well is a success. */
    private static void stopOnSignal(CountDownLatch stopping, CountDownLatch stopped) {
        stopping.countDown();
        try {
            Runtime.getRuntime().halt(stopped.await(1, TimeUnit.MINUTES) ? ExitCode.OK : ExitCode.SOFTWARE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
