package dev.millwright.policy.solver;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * Where a cost is least, and that cost. When it only falls towards a limit, {@code at} is 0 or infinite and
 * {@code value} is the limit.
 */
public record Optimum(double at, double value) {

    /** Whether the least cost is reached at some positive, finite point. */
    public boolean exists() {
        return at > 0 && at < POSITIVE_INFINITY;
    }
}
