package dev.millwright.topology;

import dev.millwright.file.plant.Configuration;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topology at work, exactly once. */
public final class Pipeline implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

    static final String APPLICATION = "millwright";

    /** How long the others wait for an instance that has gone quiet, before they take its work. */
    static final Duration SESSION = Duration.ofSeconds(10);

    /** A thread that fails for a lasting reason would otherwise be replaced as fast as the log can be written. */
    private static final Duration REPLACEMENT_PAUSE = Duration.ofSeconds(2);

    private final Horizon horizon = new Horizon(Clock.systemUTC());
    private final CompletableFuture<String> failure = new CompletableFuture<>();
    private final KafkaStreams streams;
    private final KafkaStreamsMetrics metrics;

    /** Starts it. An instance keeps its name across restarts, so that it takes its work back without a wait. */
    public Pipeline(
            KafkaAccess kafka,
            Path stateFolder,
            String instance,
            Supplier<Configuration> configuration,
            MeterRegistry registry) {
        Topology topology = PlantTopology.build(new Shared(configuration, horizon, new Counters(registry)));
        streams = new KafkaStreams(topology, new StreamsConfig(settings(kafka, stateFolder, instance)));
        streams.setStateListener((now, before) -> {
            horizon.wasDeaf();
            if (now == KafkaStreams.State.ERROR) {
                failure.complete("The pipeline has failed; the log has the cause.");
            }
        });
        streams.setUncaughtExceptionHandler(this::recover);
        metrics = new KafkaStreamsMetrics(streams);
        streams.start();
        metrics.bindTo(registry);
    }

    public boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    /** Completes with a sentence for the user if the pipeline stops for good. */
    public CompletableFuture<String> failure() {
        return failure;
    }

    /** Tells the pipeline that readings cannot come in, so that sensors are not blamed for the silence. */
    public void couldNotHear() {
        horizon.wasDeaf();
    }

    /** A paused pipeline keeps its share of the work, and writes nothing. */
    public void setPaused(boolean paused) {
        if (paused) {
            streams.pause();
        } else {
            streams.resume();
        }
    }

    @Override
    public void close() {
        metrics.close();
        streams.close(Duration.ofSeconds(20));
    }

    /** A failed thread is replaced and takes up from the last commit, unless another try cannot help. */
    private StreamThreadExceptionResponse recover(Throwable problem) {
        LOG.error("A stream thread failed", problem);
        for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
            if (cause instanceof Stored.Unreadable) {
                failure.complete(cause.getMessage());
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
            if (cause instanceof OutOfMemoryError) {
                failure.complete("Millwright has run out of memory; give it more with -Xmx in JAVA_OPTS.");
                return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            }
        }
        LockSupport.parkNanos(REPLACEMENT_PAUSE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private static Map<String, Object> settings(KafkaAccess kafka, Path stateFolder, String instance) {
        Map<String, Object> settings = kafka.clientSettings();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, APPLICATION);
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, FirstArrival.class);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());
        settings.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.min(4, Runtime.getRuntime().availableProcessors()));
        // A second instance keeps a warm copy of each store, and a new one gets its share within a minute.
        settings.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
        settings.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // The default of a thousand records a partition is gigabytes where each is a long waveform.
        settings.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 100);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), instance);
        settings.put(
                StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), (int) SESSION.toMillis());
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topic.MAX_RECORD_BYTES);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BUFFER_MEMORY_CONFIG), Topic.MAX_RECORD_BYTES);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        return settings;
    }
}
