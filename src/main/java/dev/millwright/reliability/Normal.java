package dev.millwright.reliability;

/**
 * Wear-out around a mean age. The distribution is not truncated: what it puts below age 0 counts as failed on the first
 * day, so it suits lives whose mean is several standard deviations above 0.
 */
public record Normal(double mean, double sd) implements Life {

    public Normal {
        Parameter.positive("mean", mean);
        Parameter.positive("sd", sd);
    }

    @Override
    public double cumulativeHazard(double age) {
        return StandardNormal.cumulativeHazard(score(age));
    }

    @Override
    public double ageAtCumulativeHazard(double cumulativeHazard) {
        return Math.max(0, mean + sd * StandardNormal.atCumulativeHazard(cumulativeHazard));
    }

    @Override
    public double hazard(double age) {
        return StandardNormal.hazard(score(age)) / sd;
    }

    @Override
    public double logDensity(double age) {
        return StandardNormal.logDensity(score(age)) - Math.log(sd);
    }

    @Override
    public double meanUpTo(double age) {
        if (age < 1e-5 * sd) {
            // The difference below would cancel; the midpoint rule is exact to rounding over so short a span.
            return Math.max(age, 0) * survival(age / 2);
        }
        return age < mean
                ? age - sd * (StandardNormal.meanExcess(-score(age)) - StandardNormal.meanExcess(-score(0)))
                : sd * (StandardNormal.meanExcess(score(0)) - StandardNormal.meanExcess(score(age)));
    }

    private double score(double age) {
        return (age - mean) / sd;
    }
}
