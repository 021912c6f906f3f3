package dev.millwright.signal;

/** The mean of a stretch of values. */
final class Mean {

    private Mean() {}

    /** Keeps four sums, so that no addition waits for the one before it. */
    static double of(double[] values, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }
        for (; i < to; i++) {
            first += values[i];
        }
        return from < to ? (first + second + third + fourth) / (to - from) : 0;
    }
}
