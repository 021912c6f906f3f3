package dev.millwright.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.access.Grant;
import dev.millwright.condition.Measurement;
import dev.millwright.condition.Reduction;
import dev.millwright.decision.Input;
import dev.millwright.decision.PlantMonitor;
import dev.millwright.payload.Decoded;
import dev.millwright.payload.Envelope;
import dev.millwright.payload.Gateways;
import dev.millwright.payload.Memory;
import dev.millwright.payload.MqttTopics;
import dev.millwright.payload.Reception;
import dev.millwright.payload.Sources;
import dev.millwright.payload.output.CommandJson;
import dev.millwright.payload.output.DeadLetterJson;
import dev.millwright.payload.output.SpectrumJson;
import dev.millwright.plant.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The first stage: decodes each message, reduces its waveforms to features, and sends those on keyed by asset. Large
 * payloads so cross Kafka once. It keeps nothing of any asset, only what a gateway's format needs between messages.
 */
final class DecodeStage implements Processor<byte[], byte[], String, byte[]> {

    static final String NAME = "decode";

    /**
     * A Kafka producer's events have a topic of their own, and are taken this much ahead of readings that are also
     * waiting. In history, an event that is early waits for its readings; one that is late finds them already judged.
     */
    static final long EVENT_START_MILLIS = 100;

    private static final Logger LOG = LoggerFactory.getLogger(DecodeStage.class);

    private static final Duration SWEEP = Duration.ofSeconds(1);

    private final Shared shared;
    private final Topic source;
    private PlantMonitor monitors;
    private Outlet outlet;
    private Memory memory;

    DecodeStage(Shared shared, Topic source) {
        this.shared = shared;
        this.source = source;
        monitors = new PlantMonitor(shared.plant().get());
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        outlet = new Outlet(NAME, context);
        memory = new StoredMemory(context.getStateStore(StoredMemory.NAME));
        if (source == Topic.READINGS) {
            context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, millis -> sweep(Instant.ofEpochMilli(millis)));
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (header(record, Topic.COPY_HEADER) != null) {
            return;
        }
        String mqttTopic = header(record, Topic.MQTT_TOPIC_HEADER);
        boolean events = source == Topic.EVENTS || (mqttTopic != null && MqttTopics.isEvent(mqttTopic));
        Envelope envelope = new Envelope(
                mqttTopic,
                requireNonNullElse(record.value(), new byte[0]),
                Instant.ofEpochMilli(record.timestamp() + (source == Topic.EVENTS ? EVENT_START_MILLIS : 0)),
                header(record, Topic.ACCOUNT_HEADER),
                origin(record));
        shared.horizon().passed(this, envelope.arrival());
        receive(
                gateways -> events ? gateways.events(envelope) : gateways.readings(envelope),
                requireNonNullElse(header(record, Topic.GRANT_HEADER), ""),
                envelope.arrival());
    }

    /** Chunks are not given up on while the missing ones may be in a backlog, or could not have been heard. */
    private void sweep(Instant wall) {
        Input.Tick tick = shared.horizon().tick(wall);
        receive(gateways -> gateways.expire(tick.now(), tick.listeningSince()), "", wall);
    }

    /** @param grant what the message's account was allowed when it sent it; empty if there is no account */
    private void receive(Function<Gateways, Reception> work, String grant, Instant arrival) {
        monitors = shared.current(monitors);
        Sources sources = shared.configuration().get().sources();
        Reception reception;
        try {
            reception = work.apply(new Gateways(Grant.parse(grant).decoder(monitors.plant()), sources, memory));
        } catch (Memory.Failure e) {
            // Kafka Streams acts on the type of what its own store threw.
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
        if (reception.isRepeat()) {
            shared.counters().duplicate();
        }
        reception.parts().forEach(part -> pass(part.envelope(), grant, part.items()));
        reception
                .offline()
                .forEach((asset, sensors) ->
                        route(asset, new Input.CutOff(List.copyOf(sensors), arrival), null, arrival));
        reception
                .commands()
                .forEach(command -> outlet.send(Topic.COMMANDS, command.topic(), CommandJson.of(command), arrival));
    }

    private static Envelope.Origin origin(Record<?, ?> record) {
        if (header(record, FirstArrival.HEADER) != null) {
            return Envelope.Origin.RESENT;
        }
        return header(record, Topic.RETAINED_HEADER) != null ? Envelope.Origin.RETAINED : Envelope.Origin.LIVE;
    }

    private static @Nullable String header(Record<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }

    private void pass(Envelope envelope, String grant, List<Decoded> items) {
        List<Decoded.Refusal> refusals = new ArrayList<>();
        for (Decoded item : items) {
            if (item instanceof Decoded.OfReading reading) {
                reduce(reading.reading(), refusals)
                        .ifPresent(reduced -> send(reduced, reading.fingerprint(), envelope.arrival()));
            } else if (item instanceof Decoded.OfEvent event) {
                route(
                        event.event().asset(),
                        new Input.Reported(event.event(), envelope.arrival()),
                        event.fingerprint(),
                        envelope.arrival());
            } else {
                refusals.add((Decoded.Refusal) item);
            }
        }
        if (!refusals.isEmpty()) {
            refusals.forEach(refusal -> shared.counters().refused(refusal.cause()));
            ObjectNode letter = DeadLetterJson.of(envelope, source.id(), refusals);
            if (letter.has(Topic.ACCOUNT_HEADER)) {
                letter.put(Topic.GRANT_HEADER, grant);
            }
            outlet.send(Topic.DEAD_LETTERS, refusals.get(0).asset(), letter, envelope.arrival());
        }
    }

    private Optional<Reduction> reduce(Reading reading, List<Decoded.Refusal> refusals) {
        try {
            return Optional.of(monitors.reduce(reading));
        } catch (RuntimeException e) {
            LOG.error("A reading of {}/{} could not be analysed", reading.asset(), reading.sensor(), e);
            refusals.add(new Decoded.Refusal(
                    Decoded.Cause.INTERNAL,
                    "Millwright could not analyse this reading: " + e,
                    reading.asset(),
                    reading.sensor()));
            return Optional.empty();
        }
    }

    private void send(Reduction reduction, @Nullable Long fingerprint, Instant arrival) {
        Measurement measurement = reduction.measurement();
        reduction
                .analyses()
                .forEach((axis, analysis) -> outlet.send(
                        Topic.SPECTRA, measurement.asset(), SpectrumJson.of(measurement, axis, analysis), arrival));
        route(measurement.asset(), new Input.Measured(measurement, arrival), fingerprint, arrival);
    }

    private void route(String asset, Input input, @Nullable Long fingerprint, Instant arrival) {
        outlet.send(Topic.BY_ASSET, asset, Stored.write(new Routed(input, fingerprint)), arrival);
    }
}
