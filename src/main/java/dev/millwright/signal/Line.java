package dev.millwright.signal;

/**
 * A tone that stands clear of the floor of its spectrum.
 *
 * @param prominence its power over the floor's; a bin of noise exceeds a prominence of z with a chance of e^−z
 */
public record Line(double frequency, double amplitude, double prominence) {

    public double decibels() {
        return 10 * Math.log10(prominence);
    }
}
