package dev.millwright.reliability.fit;

/** A value with its 95% confidence interval. An end that the data do not bound is 0 or infinite. */
public record Estimate(double value, double low, double high) {

    /** The standard normal score that leaves 2.5% on either side. */
    static final double Z = 1.959963984540054;

    static Estimate fromLogarithm(double value, double standardError) {
        return new Estimate(value, value * Math.exp(-Z * standardError), value * Math.exp(Z * standardError));
    }

    Estimate exp() {
        return new Estimate(Math.exp(value), Math.exp(low), Math.exp(high));
    }
}
