package dev.millwright.benchmarks.pipeline;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Waits, for a bounded time, on work that other threads and processes are doing. */
final class Waiting {

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private Waiting() {}

    /** Waits until a count has reached its target, and gives the nanosecond clock at that moment. */
    static long awaitCount(LongSupplier count, long target) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (count.getAsLong() < target) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("only " + count.getAsLong() + " of " + target + " arrived");
            }
            Thread.sleep(5);
        }
        return System.nanoTime();
    }
}
