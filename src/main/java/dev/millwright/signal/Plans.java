package dev.millwright.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** Keeps the transforms of the lengths in use, whose tables are costly to make and safe to share. */
final class Plans<T> {

    /** The kept lengths add up to no more than this, which holds their tables to about 35 MB. */
    private static final int KEPT_SAMPLES = 1 << 21;

    private final Map<Integer, T> kept = new ConcurrentHashMap<>();
    private final IntFunction<T> maker;

    Plans(IntFunction<T> maker) {
        this.maker = maker;
    }

    T ofLength(int length) {
        T plan = kept.get(length);
        return plan != null ? plan : keep(length, maker.apply(length));
    }

    /** A full cache starts afresh. Tracking use would need a lock, and each record asks for dozens of plans. */
    private synchronized T keep(int length, T plan) {
        if (length <= KEPT_SAMPLES) {
            if (kept.keySet().stream().reduce(length, Integer::sum) > KEPT_SAMPLES) {
                kept.clear();
            }
            kept.put(length, plan);
        }
        return plan;
    }
}
