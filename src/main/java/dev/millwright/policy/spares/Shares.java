package dev.millwright.policy.spares;

import dev.millwright.reliability.Parameter;

/** The shares of all filters that are stored, working and in repair. */
public record Shares(double stored, double working, double inRepair) {

    public static final Shares ALL_STORED = new Shares(1, 0, 0);

    /** These two shares, with the rest in repair. */
    public static Shares of(double stored, double working) {
        Parameter.fraction("stored", stored);
        Parameter.fraction("working", working);
        Parameter.require(stored + working <= 1 + 1e-12, "stored plus working", "at most 1", stored + working);
        return new Shares(stored, working, Math.max(0, 1 - stored - working));
    }

    /** How many filters to own so that this many work on average. */
    public double devices(double needed) {
        // A share of exactly a third must not ask for one more because of rounding.
        return Math.ceil(needed / working * (1 - 1e-12));
    }
}
