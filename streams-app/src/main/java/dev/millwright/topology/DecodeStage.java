package dev.millwright.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.millwright.condition.Measurement;
import dev.millwright.condition.Reduction;
import dev.millwright.decision.Input;
import dev.millwright.decision.PlantMonitor;
import dev.millwright.payload.DeadLetterJson;
import dev.millwright.payload.Decoded;
import dev.millwright.payload.Decoder;
import dev.millwright.payload.Envelope;
import dev.millwright.payload.SpectrumJson;
import dev.millwright.plant.Reading;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The first stage: decodes each message, reduces its waveforms to features, and sends those on keyed by asset. It keeps
 * no state, so a producer may use any key, and large payloads cross Kafka once.
 */
final class DecodeStage implements Processor<byte[], byte[], String, byte[]> {

    static final String NAME = "decode";

    /**
     * Of a reading and an event that are both waiting, the one that arrived first is taken first, and events are given
     * this much start. One that is early waits for its readings; one that is late would find them already judged.
     */
    static final long EVENT_START_MILLIS = 100;

    private static final Logger LOG = LoggerFactory.getLogger(DecodeStage.class);

    private final Shared shared;
    private final Topic source;
    private PlantMonitor monitors;
    private Outlet outlet;

    DecodeStage(Shared shared, Topic source) {
        this.shared = shared;
        this.source = source;
        monitors = new PlantMonitor(shared.plant().get());
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        outlet = new Outlet(NAME, context);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        monitors = shared.current(monitors);
        Header topic = record.headers().lastHeader(Topic.MQTT_TOPIC_HEADER);
        Envelope envelope = new Envelope(
                topic == null || topic.value() == null ? null : new String(topic.value(), UTF_8),
                requireNonNullElse(record.value(), new byte[0]),
                Instant.ofEpochMilli(record.timestamp() + (source == Topic.EVENTS ? EVENT_START_MILLIS : 0)));
        shared.horizon().passed(this, envelope.arrival());
        Decoder decoder = new Decoder(monitors.plant());
        List<Decoded.Refusal> refusals = new ArrayList<>();
        for (Decoded item : source == Topic.EVENTS ? decoder.events(envelope) : decoder.readings(envelope)) {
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
            outlet.send(
                    Topic.DEAD_LETTERS,
                    refusals.get(0).asset(),
                    DeadLetterJson.of(envelope, source.id(), refusals),
                    envelope.arrival());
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
