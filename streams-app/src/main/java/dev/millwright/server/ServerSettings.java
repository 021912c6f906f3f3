package dev.millwright.server;

import dev.millwright.access.Exposure;
import dev.millwright.kafka.KafkaAccess;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a server keeps its data and listens. A port of 0 is any free one.
 *
 * @param kafka the cluster to use; null to run the embedded broker
 * @param partitions of the topics, if they have to be created
 */
public record ServerSettings(
        Path data,
        Exposure exposure,
        @Nullable KafkaAccess kafka,
        int kafkaPort,
        int mqttPort,
        int httpPort,
        int partitions) {}
