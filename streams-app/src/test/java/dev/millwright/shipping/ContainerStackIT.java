package dev.millwright.shipping;

import dev.millwright.Running;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledIf;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.utility.MountableFile;

/** The stack on the Kafka and Mosquitto images of docker-compose.yml, with its settings and health checks. */
@EnabledIf(value = "dockerIsOnThisMachine", disabledReason = "there is no Docker engine on this machine")
class ContainerStackIT extends StackScenario {

    /** The ports are published on the engine's loopback, so an engine on another machine is of no use. */
    static boolean dockerIsOnThisMachine() {
        DockerClientFactory docker = DockerClientFactory.instance();
        return docker.isDockerAvailable() && List.of("localhost", "127.0.0.1").contains(docker.dockerHostIpAddress());
    }

    @Override
    void startKafka(Service service, int port) {
        Map<String, String> environment = service.environment();
        environment.compute("KAFKA_ADVERTISED_LISTENERS", (name, value) -> value.replace(":9092", ":" + port));
        GenericContainer<?> kafka = container(service, port, 9092);
        kafka.withEnv(environment).withExtraHost("kafka", "127.0.0.1").start();
    }

    @Override
    void startMosquitto(Service service, Path settings, int port) {
        GenericContainer<?> mosquitto = container(service, port, 1883);
        mosquitto
                .withCopyFileToContainer(MountableFile.forHostPath(settings, 0644), "/mosquitto/config/mosquitto.conf")
                .start();
    }

    private GenericContainer<?> container(Service service, int port, int portInside) {
        GenericContainer<?> container = new GenericContainer<>(service.image());
        started.push(container);
        container.setPortBindings(List.of("127.0.0.1:" + port + ":" + portInside));
        container.setWaitStrategy(
                Wait.forSuccessfulCommand(service.healthCheck()).withStartupTimeout(Running.PATIENCE));
        return container;
    }
}
