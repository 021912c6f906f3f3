package dev.millwright.diagnosis;

import dev.millwright.signal.Line;

/** The frequencies at which the electrical supply shows in a record, through hum, magnetic pull or a rectifier. */
final class Mains {

    private static final double[] SUPPLY_HZ = {50, 60};

    /** Hum, the magnetic pull and its overtone, and the ripple of a six-pulse rectifier. */
    private static final int[] HARMONICS = {1, 2, 4, 6};

    /** The share by which a grid's frequency strays in normal running. */
    private static final double WANDER = 0.002;

    private Mains() {}

    /** Whether a comb is at a mains frequency, or owes its clearest line to the overtones of one. */
    static boolean explains(Comb comb) {
        EnvelopeBand band = comb.band();
        Line clearest = comb.clearest();
        for (double supply : SUPPLY_HZ) {
            // Magnetic forces peak twice in each cycle.
            Line pull = band.near(2 * supply);
            if (pull != null
                    && pull.amplitude() >= EnvelopeBand.LEVEL * clearest.amplitude()
                    && explains(pull.frequency(), band.resolution())
                    && Math.abs(Math.IEEEremainder(clearest.frequency(), pull.frequency())) < band.resolution() / 2) {
                return true;
            }
        }
        return explains(comb.fundamental(), band.resolution());
    }

    static boolean explains(double frequency, double resolution) {
        for (double supply : SUPPLY_HZ) {
            for (int harmonic : HARMONICS) {
                if (Math.abs(frequency - harmonic * supply) <= WANDER * frequency + resolution / 10) {
                    return true;
                }
            }
        }
        return false;
    }
}
