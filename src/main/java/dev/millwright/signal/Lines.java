package dev.millwright.signal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of one spectrum, in order of frequency. */
public final class Lines {

    /** One bin of noise in 150 is as prominent as this. Anything fainter is no evidence. */
    static final double FAINTEST = 5;

    private final List<Line> lines;
    private final double resolution;

    Lines(List<Line> lines, double resolution) {
        this.lines = List.copyOf(lines);
        this.resolution = resolution;
    }

    /** The spectrum's hertz from one bin to the next. */
    public double resolution() {
        return resolution;
    }

    public List<Line> all() {
        return lines;
    }

    public List<Line> between(double fromHz, double toHz) {
        return lines.subList(firstFrom(fromHz), firstFrom(Math.max(fromHz, toHz)));
    }

    /** The tallest line within this many hertz of a frequency. */
    public @Nullable Line near(double frequency, double tolerance) {
        Line tallest = null;
        for (int i = firstFrom(frequency - tolerance); i < lines.size(); i++) {
            Line line = lines.get(i);
            if (line.frequency() > frequency + tolerance) {
                break;
            }
            if (tallest == null || line.amplitude() > tallest.amplitude()) {
                tallest = line;
            }
        }
        return tallest;
    }

    /** The amplitude of {@link #near}, or 0 where there is no such line. */
    public double amplitudeNear(double frequency, double tolerance) {
        Line line = near(frequency, tolerance);
        return line == null ? 0 : line.amplitude();
    }

    private int firstFrom(double frequency) {
        int low = 0;
        int high = lines.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (lines.get(middle).frequency() < frequency) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
