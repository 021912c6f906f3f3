package dev.millwright.reliability;

/** The logarithm of the age at failure is normal with mean mu and deviation sigma. The hazard rises, then falls. */
public record Lognormal(double mu, double sigma) implements Life {

    public Lognormal {
        Parameter.finite("mu", mu);
        Parameter.positive("sigma", sigma);
    }

    @Override
    public double cumulativeHazard(double age) {
        return age <= 0 ? 0 : StandardNormal.cumulativeHazard(score(age));
    }

    @Override
    public double ageAtCumulativeHazard(double cumulativeHazard) {
        return Math.exp(mu + sigma * StandardNormal.atCumulativeHazard(cumulativeHazard));
    }

    @Override
    public double hazard(double age) {
        return age <= 0 || age == Double.POSITIVE_INFINITY ? 0 : StandardNormal.hazard(score(age)) / (sigma * age);
    }

    @Override
    public double logDensity(double age) {
        return age <= 0 ? Double.NEGATIVE_INFINITY : StandardNormal.logDensity(score(age)) - Math.log(sigma * age);
    }

    @Override
    public double mean() {
        return Math.exp(mu + sigma * sigma / 2);
    }

    @Override
    public double meanUpTo(double age) {
        if (age <= 0 || age == Double.POSITIVE_INFINITY) {
            return age <= 0 ? 0 : mean();
        }
        return mean() * StandardNormal.below(score(age) - sigma) + age * survival(age);
    }

    private double score(double age) {
        return (Math.log(age) - mu) / sigma;
    }
}
