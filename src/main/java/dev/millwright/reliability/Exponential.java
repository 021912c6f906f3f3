package dev.millwright.reliability;

/** Random failures: the hazard is 1/mean at every age. */
public record Exponential(double mean) implements Life {

    public Exponential {
        Parameter.positive("mean", mean);
    }

    @Override
    public double cumulativeHazard(double age) {
        return Math.max(age, 0) / mean;
    }

    @Override
    public double ageAtCumulativeHazard(double cumulativeHazard) {
        return mean * cumulativeHazard;
    }

    @Override
    public double hazard(double age) {
        return age < 0 ? 0 : 1 / mean;
    }

    @Override
    public double meanUpTo(double age) {
        return mean * failureProbability(age);
    }
}
