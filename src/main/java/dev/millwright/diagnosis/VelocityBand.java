package dev.millwright.diagnosis;

import dev.millwright.signal.Motion;
import dev.millwright.signal.Spectrum;
import dev.millwright.text.Figures;
import java.util.List;
import java.util.OptionalDouble;

/** The band over which ISO 10816-3 takes velocity: 10 to 1000 Hz, and from 2 Hz at 600 rpm or less. */
final class VelocityBand {

    private static final double TOP_HZ = 1000;

    /** A tone with fewer cycles in the record cannot be told from the offset. */
    private static final double FEWEST_CYCLES = 2;

    // A record that starts five times too high, or ends within a decade of the bottom, misses the shaft's own tones.
    private static final double HIGHEST_START = 5;
    private static final double LOWEST_END = 10;

    private VelocityBand() {}

    /** The velocity RMS in mm/s over as much of the band as the record holds. Adds a note on whatever it lacks. */
    static OptionalDouble rms(Spectrum spectrum, double shaftHz, List<String> notes) {
        double bottom = shaftHz > 0 && shaftHz <= 10 ? 2 : 10;
        double from = Math.max(bottom, FEWEST_CYCLES * spectrum.resolution());
        double to = Math.min(TOP_HZ, spectrum.maxFrequency());
        boolean usable = from <= HIGHEST_START * bottom && to >= LOWEST_END * bottom;
        if (from > bottom * 1.001) {
            notes.add("The record is too short for velocity from " + Figures.hertz(bottom)
                    + (usable ? ", so the band starts at " + Figures.hertz(from) : "") + "; record at least "
                    + Figures.of(FEWEST_CYCLES / bottom, 3) + " s.");
        }
        if (to < TOP_HZ * 0.999) {
            notes.add("The record is too slowly sampled for velocity up to 1000 Hz"
                    + (usable ? ", so the band ends at " + Figures.hertz(to) : "") + "; sample at 2560 Hz or more.");
        }
        if (shaftHz > 0 && shaftHz < 2) {
            notes.add("ISO 10816-3 does not cover speeds below 120 rpm.");
        }
        return usable ? OptionalDouble.of(spectrum.as(Motion.VELOCITY).rms(from, to)) : OptionalDouble.empty();
    }
}
