package dev.millwright.signal;

import java.util.ArrayList;
import java.util.List;

/**
 * Squared envelope spectra of a record, in a tree of bands: its halves, its quarters and so on (Randall and Antoni, 2011).
 * The record is transformed once and whitened, so that no tone or resonance drowns the rest of its band. Each band then
 * needs only an inverse transform as short as the band is wide.
 */
public final class Demodulation {

    /** Each level keeps its lowest bands only, so bands widen with frequency as resonances do, and the work is bounded. */
    private static final int BANDS_PER_LEVEL = 8;

    private static final int MAX_DIVISIONS = 128;
    private static final int FEWEST_BAND_BINS = 128;
    private static final int FEWEST_WHITENING_BINS = 16;

    /** The share of the record that fades at each end, which keeps strong tones from leaking into quiet bands. */
    private static final double TAPER = 1.0 / 32;

    /** What lies 70 dB below the record's mean power is rounding, and whitening must not raise it into evidence. */
    private static final double QUIETEST = 1e-7;

    private final double[] bins;
    private final double resolution;

    /** Whitens over stretches of {@code whiteningHz}. A narrow stretch silences steady tones better, a fault's among them. */
    public Demodulation(Waveform waveform, double whiteningHz) {
        bins = tapered(waveform.shared());
        resolution = waveform.sampleRate() / bins.length;
        Fourier.ofLength(bins.length).forward(bins);
        bins[0] = 0;
        bins[1] = 0;
        whiten((int) Math.min(bins.length / 2.0, Math.max(FEWEST_WHITENING_BINS, whiteningHz / resolution)));
    }

    /**
     * Every band at least {@code narrowestHz} wide, widest first, or the whole range where its halves are narrower than that.
     * An envelope longer than {@code segmentSeconds} is averaged.
     */
    public List<EnvelopeSpectrum> bands(double narrowestHz, double segmentSeconds) {
        int count = bins.length / 2;
        double fewest = Math.max(FEWEST_BAND_BINS, narrowestHz / resolution);
        List<EnvelopeSpectrum> bands = new ArrayList<>();
        for (int divisions = 2; divisions <= MAX_DIVISIONS && count >= fewest * divisions; divisions *= 2) {
            int width = count / divisions;
            for (int band = 0; band < Math.min(divisions, BANDS_PER_LEVEL); band++) {
                bands.add(envelope(band * width, width, segmentSeconds));
            }
        }
        return bands.isEmpty() ? List.of(envelope(0, count, segmentSeconds)) : bands;
    }

    private EnvelopeSpectrum envelope(int firstBin, int width, double segmentSeconds) {
        int length = Fourier.fastLengthUpTo(width);
        double[] analytic = new double[2 * length];
        System.arraycopy(bins, 2 * firstBin, analytic, 0, 2 * length);
        Fourier.ofLength(length).inverse(analytic);
        // Whitened bins have a mean power of 1, which makes this the power over its mean.
        double[] power = new double[length];
        double scale = 1.0 / length;
        for (int i = 0; i < length; i++) {
            power[i] = scale * (analytic[2 * i] * analytic[2 * i] + analytic[2 * i + 1] * analytic[2 * i + 1]);
        }
        double rate = length * resolution;
        Spectrum spectrum =
                Spectrum.of(power, rate, Math.max(FEWEST_BAND_BINS, segmentSeconds * rate), Motion.ACCELERATION);
        return new EnvelopeSpectrum(firstBin * resolution, (firstBin + length) * resolution, spectrum);
    }

    private static double[] tapered(double[] samples) {
        double[] values = new double[Fourier.fastLengthUpTo(samples.length)];
        int from = (samples.length - values.length) / 2;
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += samples[from + i];
        }
        double mean = sum / values.length;
        for (int i = 0; i < values.length; i++) {
            values[i] = samples[from + i] - mean;
        }
        int fade = (int) (TAPER * values.length);
        for (int i = 0; i < fade; i++) {
            double share = (i + 0.5) / fade;
            double gain = share * share * (3 - 2 * share);
            values[i] *= gain;
            values[values.length - 1 - i] *= gain;
        }
        return values;
    }

    /** Divides by the local RMS. It runs straight from block to block, since steps would echo each impact at even spacing. */
    private void whiten(int width) {
        int count = bins.length / 2;
        double[] power = new double[(count + width - 1) / width];
        double total = 0;
        for (int block = 0; block < power.length; block++) {
            int end = Math.min(count, (block + 1) * width);
            double sum = 0;
            for (int i = 2 * (end - width); i < 2 * end; i++) {
                sum += bins[i] * bins[i];
            }
            power[block] = sum / width;
            total += power[block];
        }
        double quietest = Math.max(1e-200, QUIETEST * total / power.length);
        for (int block = -1; block < power.length; block++) {
            double left = Math.max(quietest, power[Math.max(0, block)]);
            double right = Math.max(quietest, power[Math.min(power.length - 1, block + 1)]);
            int start = block * width + width / 2;
            double slope = (right - left) / width;
            for (int k = Math.max(0, start); k < Math.min(count, start + width); k++) {
                double gain = 1 / Math.sqrt(left + slope * (k - start + 0.5));
                bins[2 * k] *= gain;
                bins[2 * k + 1] *= gain;
            }
        }
    }
}
