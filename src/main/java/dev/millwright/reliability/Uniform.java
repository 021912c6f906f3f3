package dev.millwright.reliability;

/** Every age from min to max is as likely as any other to be the last. No unit outlives max. */
public record Uniform(double min, double max) implements Life {

    public Uniform {
        Parameter.notNegative("min", min);
        Parameter.require(max > min && Double.isFinite(max), "max", "above min", max);
    }

    @Override
    public double cumulativeHazard(double age) {
        if (age <= min || age >= max) {
            return age <= min ? 0 : Double.POSITIVE_INFINITY;
        }
        return Math.log1p((age - min) / (max - age));
    }

    @Override
    public double ageAtCumulativeHazard(double cumulativeHazard) {
        return Math.min(max, min - (max - min) * Math.expm1(-cumulativeHazard));
    }

    @Override
    public double hazard(double age) {
        return age < min ? 0 : 1 / Math.max(max - age, 0);
    }

    @Override
    public double logDensity(double age) {
        return age < min || age > max ? Double.NEGATIVE_INFINITY : -Math.log(max - min);
    }

    @Override
    public double mean() {
        return (min + max) / 2;
    }

    @Override
    public double meanUpTo(double age) {
        double reached = Math.min(Math.max(age, 0), max);
        double atRisk = Math.max(reached - min, 0);
        return reached - atRisk * atRisk / (2 * (max - min));
    }
}
