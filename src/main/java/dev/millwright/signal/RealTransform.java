package dev.millwright.signal;

/**
 * The Fourier transform of real samples about their mean, as the bins below the Nyquist frequency. Each pair of samples is
 * taken as one complex value, which halves the work.
 */
final class RealTransform {

    private static final Plans<RealTransform> PLANS = new Plans<>(RealTransform::new);

    /** The share of a tapered stretch that fades at each end, which keeps strong tones from leaking into quiet bands. */
    private static final double TAPER = 1.0 / 32;

    private final int pairs;
    private final Complexes roots;

    /** The window, in pairs as the samples are. */
    private final Complexes hann;

    private RealTransform(int length) {
        pairs = length / 2;
        roots = Complexes.roots(pairs / 2 + 1, 1, length);
        hann = new Complexes(pairs);
        for (int i = 0; i < length; i++) {
            (i % 2 == 0 ? hann.re : hann.im)[i / 2] = 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length);
        }
    }

    /** For a length that {@link #lengthUpTo} gives. */
    static RealTransform ofLength(int length) {
        return PLANS.ofLength(length);
    }

    /** The greatest even length up to this one with no prime factor over 5. */
    static int lengthUpTo(int limit) {
        if (Integer.bitCount(limit) == 1) {
            return limit;
        }
        long best = 2;
        for (long fives = 2; fives <= limit; fives *= 5) {
            for (long threes = fives; threes <= limit; threes *= 3) {
                best = Math.max(best, threes * Long.highestOneBit(limit / threes));
            }
        }
        return (int) best;
    }

    /** Transforms a stretch of samples under the Hann window. */
    void windowed(double[] samples, int from, Complexes bins) {
        // Taking off the first value keeps a large offset from burying the rest in rounding.
        pair(samples, from, samples[from], bins);
        multiply(bins.re, hann.re);
        multiply(bins.im, hann.im);
        // Under this window, what is left of the offset lies wholly in bin 0 and, halved and inverted, in bin 1.
        double offset = transformPairs(bins);
        bins.re[1] += offset / 2;
    }

    /** Transforms a stretch of samples that is faded only at its very ends. */
    void tapered(double[] samples, int from, Complexes bins) {
        pair(samples, from, Mean.of(samples, from, from + 2 * pairs), bins);
        int fade = (int) (TAPER * 2 * pairs);
        for (int i = 0; i < fade; i++) {
            double share = (i + 0.5) / fade;
            double gain = share * share * (3 - 2 * share);
            (i % 2 == 0 ? bins.re : bins.im)[i / 2] *= gain;
            (i % 2 == 0 ? bins.im : bins.re)[pairs - 1 - i / 2] *= gain;
        }
        transformPairs(bins);
    }

    private void pair(double[] samples, int from, double offset, Complexes into) {
        double[] even = into.re;
        double[] odd = into.im;
        for (int i = 0; i < pairs; i++) {
            even[i] = samples[from + 2 * i] - offset;
            odd[i] = samples[from + 2 * i + 1] - offset;
        }
    }

    private static void multiply(double[] values, double[] by) {
        for (int i = 0; i < by.length; i++) {
            values[i] *= by[i];
        }
    }

    /** Transforms in place, and joins the bins of the even and the odd samples. Clears bin 0, and returns what it held. */
    private double transformPairs(Complexes bins) {
        ComplexTransform.ofLength(pairs).forward(bins, 0, bins);
        double[] re = bins.re;
        double[] im = bins.im;
        for (int k = 1; k <= pairs / 2; k++) {
            int mirror = pairs - k;
            double evenRe = (re[k] + re[mirror]) / 2;
            double evenIm = (im[k] - im[mirror]) / 2;
            double oddRe = (im[k] + im[mirror]) / 2;
            double oddIm = (re[mirror] - re[k]) / 2;
            double turnedRe = roots.re[k] * oddRe - roots.im[k] * oddIm;
            double turnedIm = roots.re[k] * oddIm + roots.im[k] * oddRe;
            re[k] = evenRe + turnedRe;
            im[k] = turnedIm + evenIm;
            re[mirror] = evenRe - turnedRe;
            im[mirror] = turnedIm - evenIm;
        }
        double sum = re[0] + im[0];
        re[0] = 0;
        im[0] = 0;
        return sum;
    }
}
