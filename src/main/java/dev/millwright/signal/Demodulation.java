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

    private static final Workspace RECORD = new Workspace();
    private static final Workspace BAND = new Workspace();

    /** The first {@code count} complex values are the record's transform. */
    private final double[] bins;

    private final int count;
    private final double resolution;

    private Demodulation(Waveform waveform) {
        int length = Fourier.fastLengthUpTo(waveform.length());
        count = length / 2;
        resolution = waveform.sampleRate() / length;
        bins = RECORD.take(length);
        taper(waveform.shared(), length, bins);
        Fourier.ofLength(length).forward(bins);
        bins[0] = 0;
        bins[1] = 0;
    }

    /**
     * Every band at least {@code narrowestHz} wide, widest first, or the whole range where its halves are narrower than that.
     *
     * @param whiteningHz the stretch to whiten over; a narrow one silences steady tones better, a fault's among them
     * @param segmentSeconds an envelope longer than this is averaged
     */
    public static List<EnvelopeSpectrum> bands(
            Waveform waveform, double whiteningHz, double narrowestHz, double segmentSeconds) {
        Demodulation record = new Demodulation(waveform);
        record.whiten(whiteningHz);
        return record.envelopes(narrowestHz, segmentSeconds);
    }

    private List<EnvelopeSpectrum> envelopes(double narrowestHz, double segmentSeconds) {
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
        double[] band = BAND.take(2 * length);
        System.arraycopy(bins, 2 * firstBin, band, 0, 2 * length);
        Fourier.ofLength(length).inverse(band);
        // Whitened bins have a mean power of 1, which makes this the power over its mean.
        double scale = 1.0 / length;
        for (int i = 0; i < length; i++) {
            band[i] = scale * (band[2 * i] * band[2 * i] + band[2 * i + 1] * band[2 * i + 1]);
        }
        double rate = length * resolution;
        Spectrum spectrum =
                Spectrum.of(band, length, rate, Math.max(FEWEST_BAND_BINS, segmentSeconds * rate), Motion.ACCELERATION);
        return new EnvelopeSpectrum(firstBin * resolution, (firstBin + length) * resolution, spectrum);
    }

    /** Fills {@code into} with the middle of the samples, less its mean and faded at each end. */
    private static void taper(double[] samples, int length, double[] into) {
        System.arraycopy(samples, (samples.length - length) / 2, into, 0, length);
        double mean = Mean.of(into, 0, length);
        for (int i = 0; i < length; i++) {
            into[i] -= mean;
        }
        int fade = (int) (TAPER * length);
        for (int i = 0; i < fade; i++) {
            double share = (i + 0.5) / fade;
            double gain = share * share * (3 - 2 * share);
            into[i] *= gain;
            into[length - 1 - i] *= gain;
        }
    }

    /** Divides by the local RMS. */
    private void whiten(double overHz) {
        double[] gains = localPower((int) Math.min(count, Math.max(FEWEST_WHITENING_BINS, overHz / resolution)));
        // In a loop of their own, the roots and divisions are vectorised.
        for (int k = 0; k < count; k++) {
            gains[k] = 1 / Math.sqrt(gains[k]);
        }
        for (int k = 0; k < count; k++) {
            bins[2 * k] *= gains[k];
            bins[2 * k + 1] *= gains[k];
        }
    }

    /** The power about each bin. It runs straight from block to block, since steps would echo each impact at even spacing. */
    private double[] localPower(int width) {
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
        double[] local = BAND.take(count);
        for (int block = -1; block < power.length; block++) {
            double left = Math.max(quietest, power[Math.max(0, block)]);
            double right = Math.max(quietest, power[Math.min(power.length - 1, block + 1)]);
            int start = block * width + width / 2;
            int end = Math.min(count, start + width);
            double slope = (right - left) / width;
            for (int k = Math.max(0, start); k < end; k++) {
                local[k] = left + slope * (k - start + 0.5);
            }
        }
        return local;
    }
}
