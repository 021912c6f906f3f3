package dev.millwright.shipping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.millwright.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** The stack with no Docker: the programs that the images hold, as processes on loopback, with the same settings. */
class ProcessStackIT extends StackScenario {

    private String mosquitto;

    @BeforeEach
    void findThePrograms() throws Exception {
        Outcome found = new Script(Path.of("sh"), folder)
                .run("-c", "PATH=$PATH:/usr/sbin; command -v mosquitto && command -v mosquitto_sub && command -v curl");
        assumeTrue(found.status() == 0, "mosquitto, mosquitto_sub or curl is not installed");
        mosquitto = found.out().lines().findFirst().orElseThrow();
    }

    /** As the image does it: Kafka's own wrapper turns the variables into a file and formats the data folder. */
    @Override
    void startKafka(Service service, int port) throws Exception {
        String internal = "127.0.0.1:" + freePort();
        String controller = "127.0.0.1:" + freePort();
        Map<String, String> environment = service.environment();
        environment.replaceAll((name, value) -> value.replaceAll("(0\\.0\\.0\\.0|kafka):19092", internal)
                .replaceAll("[\\d.]+:9092\\b", "127.0.0.1:" + port)
                .replace("127.0.0.1:9093", controller)
                .replace("/var/lib/kafka/data", folder.resolve("kafka").toString()));
        Path defaults = Files.createDirectory(folder.resolve("defaults"));
        Files.createFile(defaults.resolve("server.properties"));
        for (String logging : new String[] {"log4j2.yaml", "tools-log4j2.yaml"}) {
            Files.writeString(defaults.resolve(logging), "Configuration: {Loggers: {Root: {level: INFO}}}");
        }
        Path settings = Files.createDirectory(folder.resolve("settings"));
        Path libraries = Path.of(System.getProperty("millwright.jar")).resolveSibling("lib");
        Script java = new Script(Path.of(System.getProperty("java.home"), "bin", "java"), folder, environment)
                .with("CLASSPATH", libraries + "/*")
                .with("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1 -Xmx1g");

        Outcome setUp = java.run(
                "kafka.docker.KafkaDockerWrapper",
                "setup",
                "--default-configs-dir=" + defaults,
                "--mounted-configs-dir=" + folder.resolve("nothing"),
                "--final-configs-dir=" + settings);
        assertThat(setUp.status()).as(setUp.err()).isZero();
        start(java.command("kafka.Kafka", settings.resolve("server.properties")), "Kafka Server started");
    }

    @Override
    void startMosquitto(Service service, Path settings, int port) throws Exception {
        Path here = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "user " + System.getProperty("user.name") + "\n"
                        + Files.readString(settings)
                                .replace("listener 1883", "listener " + port + " 127.0.0.1")
                                .replace("/mosquitto/data/", folder + "/"));
        start(new ProcessBuilder(mosquitto, "-c", here.toString()), " running");
        awaitHealth(service.healthCheck().replace("1883", String.valueOf(port)));
    }
}
