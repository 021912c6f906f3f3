package dev.millwright.payload;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A message as it arrived: its bytes, when, and on which MQTT topic if it came that way. */
public final class Envelope {

    /** The largest message that is read. Two million samples written out as JSON take about half of it. */
    public static final int MAX_BYTES = 32 << 20;

    private final @Nullable String topic;
    private final byte[] payload;
    private final Instant arrival;

    public Envelope(@Nullable String topic, byte[] payload, Instant arrival) {
        this.topic = topic;
        this.payload = payload;
        this.arrival = arrival;
    }

    public @Nullable String topic() {
        return topic;
    }

    public byte[] payload() {
        return payload;
    }

    public Instant arrival() {
        return arrival;
    }
}
