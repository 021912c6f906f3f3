package dev.millwright.policy.service;

import static java.lang.Double.POSITIVE_INFINITY;

/** The mean cost and mean length of a period, or of a run of them. */
record Totals(double cost, double length) {

    static final Totals NONE = new Totals(0, 0);

    Totals plus(Totals other) {
        return new Totals(cost + other.cost, length + other.length);
    }

    Totals minus(Totals other) {
        return new Totals(cost - other.cost, length - other.length);
    }

    double rate() {
        return length > 0 && length < POSITIVE_INFINITY ? cost / length : POSITIVE_INFINITY;
    }
}
