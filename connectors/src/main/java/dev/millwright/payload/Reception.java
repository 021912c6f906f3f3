package dev.millwright.payload;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** All that came of one message, or of time passing. It is empty for a chunk that waits for its fellows. */
public final class Reception {

    /** Items, and the bytes that a dead letter about them should keep. */
    public record Part(Envelope envelope, List<Decoded> items) {}

    private final Decoder decoder;
    private final List<Part> parts = new ArrayList<>();
    private final Map<String, Set<String>> offline = new TreeMap<>();
    private final List<Envelope> commands = new ArrayList<>();
    private boolean repeat;

    Reception(Decoder decoder) {
        this.decoder = decoder;
    }

    public List<Part> parts() {
        return parts;
    }

    /** The sensors, by asset, whose gateway has announced that it is gone. */
    public Map<String, Set<String>> offline() {
        return offline;
    }

    /** MQTT messages to send back to the gateway. */
    public List<Envelope> commands() {
        return commands;
    }

    /** Whether the message had been seen before, and was passed over. */
    public boolean isRepeat() {
        return repeat;
    }

    /** The items of all its parts. */
    public List<Decoded> items() {
        return parts.stream().flatMap(part -> part.items.stream()).toList();
    }

    List<Decoded> read(Envelope envelope, List<Item> items) {
        List<Decoded> decoded = decoder.readings(envelope, items);
        add(envelope, decoded);
        return decoded;
    }

    void add(Envelope envelope, List<Decoded> items) {
        parts.add(new Part(envelope, items));
    }

    void cutOff(Envelope envelope, String asset, String sensor) {
        if (decoder.allows(envelope, asset)) {
            offline.computeIfAbsent(asset, key -> new TreeSet<>()).add(sensor);
        }
    }

    void command(String topic, byte[] payload, Instant time) {
        commands.add(new Envelope(topic, payload, time));
    }

    void repeated() {
        repeat = true;
    }
}
