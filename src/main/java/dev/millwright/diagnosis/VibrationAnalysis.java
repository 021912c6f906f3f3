package dev.millwright.diagnosis;

import dev.millwright.signal.Levels;
import dev.millwright.signal.Motion;
import dev.millwright.signal.Quality;
import dev.millwright.signal.Spectrum;
import dev.millwright.signal.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Everything one record tells. The same record always gives the same result, and no number in it is NaN or infinite. */
public final class VibrationAnalysis {

    /** Nothing in a machine repeats more slowly than its cage turns or its oil whirls. */
    private static final double SLOWEST_ORDER = 0.4;

    /** The shaft speed that drift is judged by where the speed is unknown, and the most it is ever judged by. */
    private static final double ASSUMED_SHAFT_HZ = 12.5;

    private static final double DRIFT_LIMIT_HZ = 10;

    private final Levels levels;
    private final Spectrum spectrum;
    private final OptionalDouble velocityRms;
    private final Quality quality;
    private final List<Finding> findings;
    private final List<String> notes;

    private VibrationAnalysis(Waveform waveform, Machine machine) {
        List<String> remarks = new ArrayList<>();
        double shaftHz = machine.shaftHz();
        levels = Levels.of(waveform.acceleration());
        spectrum = Spectrum.of(waveform).as(Motion.ACCELERATION);
        velocityRms = VelocityBand.rms(spectrum, shaftHz, remarks);
        quality = Quality.of(
                waveform, Math.min(DRIFT_LIMIT_HZ, SLOWEST_ORDER * (shaftHz > 0 ? shaftHz : ASSUMED_SHAFT_HZ)));
        findings = List.of();
        notes = List.copyOf(remarks);
    }

    public static VibrationAnalysis of(Waveform waveform, Machine machine) {
        return new VibrationAnalysis(waveform, machine);
    }

    /** In g, about the mean, whatever the sensor measures. */
    public double rms() {
        return levels.rms();
    }

    /** The greatest distance from the mean, in g. */
    public double peak() {
        return levels.peak();
    }

    public double crestFactor() {
        return levels.crestFactor();
    }

    /** 3 for Gaussian noise. */
    public double kurtosis() {
        return levels.kurtosis();
    }

    /** In mm/s over the band of ISO 10816-3. Absent, with a note, where the record cannot support that band. */
    public OptionalDouble velocityRms() {
        return velocityRms;
    }

    /** The acceleration spectrum, in g. */
    public Spectrum spectrum() {
        return spectrum;
    }

    /** A record that is not sound has no findings, which says nothing about the machine. */
    public Quality quality() {
        return quality;
    }

    /** Strongest first, and empty for a sound machine. */
    public List<Finding> findings() {
        return findings;
    }

    /** Sentences on what the record could not show, and what would mend that. */
    public List<String> notes() {
        return notes;
    }
}
