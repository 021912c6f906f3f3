package dev.millwright.reliability.fit;

import java.util.function.DoubleUnaryOperator;

/** Finds where a function is greatest in a range: a coarse scan, then golden-section search about its best point. */
final class GoldenSection {

    private static final double RATIO = (Math.sqrt(5) - 1) / 2;
    private static final int SCAN = 24;
    private static final int NARROWINGS = 40;

    private GoldenSection() {}

    static double argMax(DoubleUnaryOperator f, double from, double to) {
        double step = (to - from) / SCAN;
        double best = from;
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i <= SCAN; i++) {
            double height = f.applyAsDouble(from + i * step);
            if (height > highest) {
                highest = height;
                best = from + i * step;
            }
        }
        double low = Math.max(from, best - step);
        double high = Math.min(to, best + step);
        double left = f.applyAsDouble(high - RATIO * (high - low));
        double right = f.applyAsDouble(low + RATIO * (high - low));
        for (int i = 0; i < NARROWINGS; i++) {
            if (left > right) {
                high = low + RATIO * (high - low);
                right = left;
                left = f.applyAsDouble(high - RATIO * (high - low));
            } else {
                low = high - RATIO * (high - low);
                left = right;
                right = f.applyAsDouble(low + RATIO * (high - low));
            }
        }
        return (low + high) / 2;
    }
}
