package dev.millwright.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The lowest and highest value of each of a sensor's quantities over a stretch of time. */
record Extremes(long from, long to, Map<String, Range> ranges) implements Span<Extremes> {

    /** An oil laboratory may name quantities as it likes, and a span must not grow with their number. */
    private static final int MOST_QUANTITIES = 200;

    record Range(float low, float high) {

        static Range of(double value) {
            float single = (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value));
            return new Range(single, single);
        }

        Range merge(Range other) {
            return new Range(Math.min(low, other.low), Math.max(high, other.high));
        }
    }

    @Override
    public Extremes merge(Extremes other) {
        Map<String, Range> both = new LinkedHashMap<>(ranges);
        other.ranges.forEach((name, range) -> {
            if (both.size() < MOST_QUANTITIES || both.containsKey(name)) {
                both.merge(name, range, Range::merge);
            }
        });
        return new Extremes(Math.min(from, other.from), Math.max(to, other.to), both);
    }

    @Override
    public byte[] bytes() {
        int room = 2 * Long.BYTES + Integer.BYTES;
        for (String name : ranges.keySet()) {
            room += Short.BYTES + 3 * name.length() + 2 * Float.BYTES;
        }
        ByteBuffer bytes = ByteBuffer.allocate(room).putLong(from).putLong(to).putInt(ranges.size());
        ranges.forEach((name, range) -> {
            byte[] text = name.getBytes(UTF_8);
            bytes.putShort((short) text.length).put(text).putFloat(range.low).putFloat(range.high);
        });
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    static Extremes read(ByteBuffer bytes) {
        long from = bytes.getLong();
        long to = bytes.getLong();
        Map<String, Range> ranges = new LinkedHashMap<>();
        for (int left = bytes.getInt(); left > 0; left--) {
            byte[] text = new byte[bytes.getShort()];
            bytes.get(text);
            ranges.put(new String(text, UTF_8), new Range(bytes.getFloat(), bytes.getFloat()));
        }
        return new Extremes(from, to, ranges);
    }
}
