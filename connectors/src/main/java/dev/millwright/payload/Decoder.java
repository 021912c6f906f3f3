package dev.millwright.payload;

import dev.millwright.payload.Decoded.Cause;
import dev.millwright.plant.Asset;
import dev.millwright.plant.Plant;
import dev.millwright.plant.Sensor;
import dev.millwright.plant.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns messages into the readings and events of one plant. Every message gives at least one item. */
public final class Decoder {

    private static final Logger LOG = LoggerFactory.getLogger(Decoder.class);

    private final Plant plant;

    public Decoder(Plant plant) {
        this.plant = plant;
    }

    public List<Decoded> readings(Envelope envelope) {
        return decode(envelope, item -> false);
    }

    public List<Decoded> events(Envelope envelope) {
        return decode(envelope, item -> true);
    }

    /** For a recording, where readings and events stand together and an event is known by its {@code event} field. */
    public List<Decoded> either(Envelope envelope) {
        return decode(envelope, item -> item.fields().has("event"));
    }

    private List<Decoded> decode(Envelope envelope, Predicate<Item> isEvent) {
        try {
            String topic = envelope.topic();
            if (envelope.payload().length > Envelope.MAX_BYTES) {
                throw new Unusable(
                        Cause.TOO_LARGE, "the message is larger than " + (Envelope.MAX_BYTES >> 20) + " MiB");
            }
            if (topic != null && !MqttTopics.isReading(topic) && !MqttTopics.isEvent(topic)) {
                throw new Unusable(
                        Cause.UNKNOWN_TOPIC,
                        "nothing is read from the topic " + Words.quoted(topic)
                                + "; publish to millwright/readings/<asset>/<sensor> or millwright/events/<asset>");
            }
            return ItemParser.parse(envelope.payload()).stream()
                    .map(item -> decode(item, isEvent.test(item), envelope))
                    .toList();
        } catch (Unusable e) {
            return List.of(e.refusal(MqttTopics.asset(envelope.topic()), MqttTopics.sensor(envelope.topic())));
        } catch (RuntimeException e) {
            LOG.error("A message could not be decoded", e);
            return List.of(
                    new Decoded.Refusal(Cause.INTERNAL, "Millwright could not read this message: " + e, null, null));
        }
    }

    private Decoded decode(Item item, boolean isEvent, Envelope envelope) {
        String assetId = MqttTopics.asset(envelope.topic());
        String sensorId = MqttTopics.sensor(envelope.topic());
        try {
            assetId = Optional.ofNullable(item.text("asset")).orElse(assetId);
            sensorId = Optional.ofNullable(item.text("sensor")).orElse(sensorId);
            Asset asset = asset(assetId);
            return isEvent
                    ? Events.read(
                            item,
                            asset,
                            sensorId == null ? null : sensor(asset, sensorId).id(),
                            envelope.arrival())
                    : Readings.read(item, asset, sensor(asset, sensorId), envelope.arrival());
        } catch (Unusable e) {
            return e.refusal(assetId, sensorId);
        }
    }

    private Asset asset(@Nullable String id) {
        if (id == null) {
            throw new Unusable(Cause.MALFORMED, "'asset' is missing; give it in the message or in the MQTT topic");
        }
        return plant.asset(id)
                .orElseThrow(() -> new Unusable(
                        Cause.UNKNOWN_ASSET, "unknown asset " + Words.quoted(id) + "; add it to the plant file"));
    }

    private static Sensor sensor(Asset asset, @Nullable String id) {
        if (id == null) {
            throw new Unusable(Cause.MALFORMED, "'sensor' is missing; give it in the message or in the MQTT topic");
        }
        return asset.sensor(id)
                .orElseThrow(() -> new Unusable(
                        Cause.UNKNOWN_SENSOR,
                        "unknown sensor " + Words.quoted(id) + " on " + asset.id() + "; add it to the plant file"));
    }
}
