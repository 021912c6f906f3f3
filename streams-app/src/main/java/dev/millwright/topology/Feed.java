package dev.millwright.topology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows output topics from their start, whole and committed only, so that every instance knows the whole plant
 * whichever part of it it works on.
 */
public final class Feed implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration POLL = Duration.ofMillis(200);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, Topic> topics = new HashMap<>();
    private final List<Listener> listeners;
    private final Thread thread = new Thread(this::follow, "feed");
    private volatile boolean caughtUp;
    private volatile boolean closed;

    /**
     * One output record.
     *
     * @param value null where a key has been removed
     * @param arrival when the input that caused it reached Millwright
     * @param live false for what was there before the feed started
     */
    public record Entry(Topic topic, String key, @Nullable JsonNode value, Instant arrival, boolean live) {}

    /** Is called on the feed's one thread, and must not block it. */
    public interface Listener {

        void accept(Entry entry);

        /** All that was there before the feed started has now been passed on. */
        default void caughtUp() {}
    }

    public Feed(KafkaAccess kafka, Collection<Topic> followed, List<Listener> listeners) {
        this.listeners = List.copyOf(listeners);
        followed.forEach(topic -> topics.put(topic.id(), topic));
        Map<String, Object> settings = kafka.clientSettings();
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        thread.start();
    }

    public boolean isCaughtUp() {
        return caughtUp && thread.isAlive();
    }

    private void follow() {
        try (consumer) {
            Map<TopicPartition, Long> history = Map.of();
            while (!closed) {
                try {
                    history = history.isEmpty() ? assign() : history;
                    poll(history);
                } catch (WakeupException e) {
                    return;
                } catch (KafkaException e) {
                    LOG.warn("The feed is waiting for Kafka: {}", e.toString());
                    LockSupport.parkNanos(POLL.toNanos());
                }
            }
        }
    }

    /** Takes on every partition, and gives the offset at which each one's history ends. */
    private Map<TopicPartition, Long> assign() {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : topics.keySet()) {
            List<PartitionInfo> known = consumer.partitionsFor(topic);
            if (known.isEmpty()) {
                throw new UnknownTopicOrPartitionException(topic + " is not known yet");
            }
            known.forEach(partition -> partitions.add(new TopicPartition(topic, partition.partition())));
        }
        consumer.assign(partitions);
        return consumer.endOffsets(partitions);
    }

    private void poll(Map<TopicPartition, Long> history) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
            long end = history.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L);
            pass(record, record.offset() >= end);
        }
        if (!caughtUp
                && history.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
            listeners.forEach(Listener::caughtUp);
            caughtUp = true;
        }
    }

    private void pass(ConsumerRecord<String, byte[]> record, boolean live) {
        try {
            Entry entry = new Entry(
                    requireNonNull(topics.get(record.topic())),
                    requireNonNullElse(record.key(), ""),
                    record.value() == null ? null : JSON.readTree(record.value()),
                    Instant.ofEpochMilli(record.timestamp()),
                    live);
            listeners.forEach(listener -> listener.accept(entry));
        } catch (IOException | RuntimeException e) {
            LOG.warn("Passed over {} at offset {}", record.topic(), record.offset(), e);
        }
    }

    @Override
    public void close() {
        closed = true;
        consumer.wakeup();
        try {
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
