package dev.millwright.policy.solver;

import java.util.function.DoubleUnaryOperator;

/** Brent's minimiser (1973): parabolic steps where they behave, golden sections where not, never leaving the bracket. */
final class Brent {

    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    /** A smooth cost is flat to rounding within about the square root of the precision of a double. */
    private static final double PRECISION = 3e-8;

    private Brent() {}

    static Optimum refine(DoubleUnaryOperator cost, double from, Optimum inside, double to) {
        double low = from;
        double high = to;
        Optimum best = inside;
        Optimum second = inside;
        Optimum third = inside;
        double step = 0;
        double earlierStep = 0;
        for (int round = 0; round < 100; round++) {
            double x = best.at();
            double tolerance = PRECISION * Math.abs(x);
            if (Math.max(x - low, high - x) <= 2 * tolerance) {
                break;
            }
            double wider = x - low > high - x ? low - x : high - x;
            double parabolic = towardsVertex(best, second, third);
            if (Math.abs(parabolic) < Math.abs(earlierStep) / 2 && x + parabolic > low && x + parabolic < high) {
                earlierStep = step;
                boolean nearEnd = Math.min(x + parabolic - low, high - x - parabolic) < 2 * tolerance;
                step = nearEnd ? Math.copySign(tolerance, wider) : parabolic;
            } else {
                earlierStep = wider;
                step = GOLDEN * wider;
            }
            double at = x + Math.copySign(Math.max(Math.abs(step), tolerance), step);
            Optimum tried = new Optimum(at, cost.applyAsDouble(at));
            boolean better = tried.value() < best.value();
            if (better == (at > x)) {
                low = better ? x : at;
            } else {
                high = better ? x : at;
            }
            if (better) {
                third = second;
                second = best;
                best = tried;
            } else if (tried.value() <= second.value() || second.equals(best)) {
                third = second;
                second = tried;
            } else if (tried.value() <= third.value() || third.equals(best) || third.equals(second)) {
                third = tried;
            }
        }
        return best;
    }

    /** The step from the first point to the vertex of the parabola through all three; NaN where there is none. */
    private static double towardsVertex(Optimum a, Optimum b, Optimum c) {
        double r = (a.at() - b.at()) * (a.value() - c.value());
        double q = (a.at() - c.at()) * (a.value() - b.value());
        return ((a.at() - b.at()) * r - (a.at() - c.at()) * q) / (2 * (q - r));
    }
}
