package dev.millwright.signal;

/**
 * An array that each thread reuses from one record to the next. It stays in the processor's cache, as a fresh one does not.
 * It may be longer than was asked for, holds whatever was last put in it, and must not outlive the call that took it.
 */
final class Workspace {

    /** Longer arrays are made for each use, so that a workspace keeps at most 1 MB for a thread. */
    private static final int LONGEST_KEPT = 1 << 17;

    private final ThreadLocal<double[]> kept;

    Workspace() {
        kept = ThreadLocal.withInitial(() -> new double[0]);
    }

    double[] take(int length) {
        if (length > LONGEST_KEPT) {
            return new double[length];
        }
        if (kept.get().length < length) {
            kept.set(new double[length]);
        }
        return kept.get();
    }
}
