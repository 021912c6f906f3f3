package dev.millwright.policy.solver;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.reliability.Life;

/** The age at the first failure of a kind that makes up this share of all failures, the rest being repaired: R^share. */
public record ThinnedLife(Life whole, double share) implements Life {

    @Override
    public double cumulativeHazard(double age) {
        return share * whole.cumulativeHazard(age);
    }

    @Override
    public double ageAtCumulativeHazard(double cumulativeHazard) {
        return whole.ageAtCumulativeHazard(cumulativeHazard / share);
    }

    @Override
    public double hazard(double age) {
        return share * whole.hazard(age);
    }

    @Override
    public double mean() {
        return meanUpTo(POSITIVE_INFINITY);
    }

    @Override
    public double meanUpTo(double age) {
        double end = Math.min(age, ageAtCumulativeHazard(Ages.CERTAIN));
        return end == POSITIVE_INFINITY ? end : Quadrature.integrate(this::survival, 0, Ages.onset(this), end);
    }
}
