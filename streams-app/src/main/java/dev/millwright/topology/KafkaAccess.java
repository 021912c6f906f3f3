package dev.millwright.topology;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.TimeoutException;

/** How to reach Kafka. Every client that Millwright makes starts from these settings. */
public record KafkaAccess(String bootstrap) {

    Map<String, Object> clientSettings() {
        Map<String, Object> settings = new HashMap<>();
        settings.put("bootstrap.servers", bootstrap);
        settings.put("enable.metrics.push", false);
        return settings;
    }

    /** For reading what is committed, and moving on only when told to. */
    Map<String, Object> consumerSettings() {
        Map<String, Object> settings = clientSettings();
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return settings;
    }

    /** For writing records up to the largest that the topics take. */
    Map<String, Object> producerSettings() {
        Map<String, Object> settings = clientSettings();
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_RECORD_BYTES);
        settings.put(ProducerConfig.BUFFER_MEMORY_CONFIG, Topic.MAX_RECORD_BYTES);
        return settings;
    }

    /** A client's failure as one sentence for the user. */
    public UncheckedIOException failure(Exception failure) {
        Throwable cause = requireNonNullElse(failure.getCause(), failure);
        return new UncheckedIOException(
                cause instanceof TimeoutException
                        ? "Kafka at " + bootstrap + " does not answer; check the address and that it is running."
                        : "Cannot use Kafka at " + bootstrap + ": " + cause.getMessage(),
                new IOException(cause));
    }
}
