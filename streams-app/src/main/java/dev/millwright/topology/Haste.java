package dev.millwright.topology;

import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Asks for a commit soon after a stage has written something fresh, since nothing can be read until it is committed and a
 * reading waits for two commits on its way to an action. A commit is dear, so a backlog is left to the usual interval.
 */
final class Haste {

    /** The usual interval. */
    static final Duration UNHURRIED = Duration.ofMillis(500);

    /** How often a stage looks whether to ask. */
    static final Duration LOOK = Duration.ofMillis(20);

    /** What arrived longer ago than this is late already. */
    private static final long FRESH_MILLIS = 2000;

    /** A thread works for this long after a commit, and for longer than the commit took, or it would fall behind. */
    private static final long LEAST_WORK_MILLIS = 50;

    private static final double WORK_PER_COMMIT = 1.5;

    /** A thread commits all its stages together, so they share one pace. */
    private static final ThreadLocal<Haste> OF_THREAD = ThreadLocal.withInitial(Haste::new);

    private boolean waiting;
    private boolean committing;
    private long askedMillis;
    private long gapMillis;

    private Haste() {}

    static void watch(ProcessorContext<?, ?> context) {
        context.schedule(
                LOOK, PunctuationType.WALL_CLOCK_TIME, millis -> OF_THREAD.get().look(context, millis));
    }

    /** A record has been written whose cause arrived at this time. */
    static void wrote(ProcessorContext<?, ?> context, Instant arrival) {
        OF_THREAD.get().waiting |= context.currentSystemTimeMs() - arrival.toEpochMilli() < FRESH_MILLIS;
    }

    private void look(ProcessorContext<?, ?> context, long nowMillis) {
        long since = Math.abs(nowMillis - askedMillis);
        // The thread looks again as soon as the commit is over.
        if (committing && since >= LOOK.toMillis()) {
            committing = false;
            gapMillis = Math.min(
                    UNHURRIED.toMillis(), since + Math.max(LEAST_WORK_MILLIS, (long) (WORK_PER_COMMIT * since)));
        }
        if (waiting && !committing && since >= gapMillis) {
            waiting = false;
            committing = true;
            askedMillis = nowMillis;
            context.commit();
        }
    }
}
