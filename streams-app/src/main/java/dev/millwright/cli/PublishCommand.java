package dev.millwright.cli;

import dev.millwright.file.BadInputException;
import dev.millwright.file.recording.Recorded;
import dev.millwright.file.recording.Recording;
import dev.millwright.mqtt.MqttPublisher;
import dev.millwright.plant.Words;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "publish",
        header = "Send recorded readings and events over MQTT.",
        description = "Sends each line of the files at QoS 1, merged by time, as fast as they are acknowledged.",
        footer = {"%nExample:", "  millwright publish readings.jsonl.gz --to tcp://127.0.0.1:1883"})
final class PublishCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "JSON Lines, plain or gzipped.")
    private List<Path> files;

    @Option(
            names = "--to",
            paramLabel = "tcp://HOST:PORT",
            description = "Where to send them (default: ${DEFAULT-VALUE}).")
    private String to = "tcp://127.0.0.1:1883";

    @Override
    public Integer call() {
        try (Recording recording = new Recording(files, Instant.now());
                MqttPublisher publisher = connect();
                Progress progress = new Progress(spec.commandLine().getErr(), "Published")) {
            try {
                for (Recorded line = recording.next(); line != null; line = recording.next()) {
                    publisher.publish(line.topic(), line.payload());
                    progress.show(publisher.acknowledged(), recording.progress());
                }
            } catch (BadInputException e) {
                publisher.flush();
                throw new BadInputException(
                        e.getMessage() + " (" + Words.count(publisher.acknowledged(), "message")
                                + " had been published)",
                        e);
            }
            publisher.flush();
            progress.clear();
            spec.commandLine()
                    .getOut()
                    .println("Published " + Words.count(publisher.acknowledged(), "message") + " to " + to
                            + ", all acknowledged.");
        }
        return ExitCode.OK;
    }

    private MqttPublisher connect() {
        try {
            return MqttPublisher.connect(URI.create(to.contains("://") ? to : "tcp://" + to));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--to needs an address such as tcp://127.0.0.1:1883, not " + Words.quoted(to) + ".", e);
        }
    }
}
