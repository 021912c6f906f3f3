package dev.millwright.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The transform and the Hann window of one length. Both are costly to make and safe to share, so they are kept. */
final class Fourier {

    /** The lengths of the kept plans add up to no more than this, which holds them to about 110 MB. */
    private static final int CACHED_SAMPLES = 1 << 21;

    private static final Map<Integer, Fourier> KEPT = new ConcurrentHashMap<>();

    static {
        // Records are analysed side by side already, and the library's pool would keep the process from ending.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final DoubleFFT_1D plan;
    private final double[] hann;

    private Fourier(int length) {
        plan = new DoubleFFT_1D(length);
        hann = new double[length];
        for (int i = 0; i < length; i++) {
            hann[i] = 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length);
        }
    }

    static Fourier ofLength(int length) {
        Fourier kept = KEPT.get(length);
        return kept != null ? kept : keep(new Fourier(length));
    }

    /** A full cache starts afresh. Tracking use would need a lock, and each record asks for dozens of plans. */
    private static synchronized Fourier keep(Fourier made) {
        int length = made.hann.length;
        if (length <= CACHED_SAMPLES) {
            if (KEPT.keySet().stream().reduce(length, Integer::sum) > CACHED_SAMPLES) {
                KEPT.clear();
            }
            KEPT.put(length, made);
        }
        return made;
    }

    /** The greatest even length up to this one with no prime factor over 5. Other lengths take up to 20 times as long. */
    static int fastLengthUpTo(int limit) {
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

    /** Transforms the first values, which are real, in place. Bin k is then at 2k and 2k + 1, but for the Nyquist bin, which is at 1. */
    void forward(double[] values) {
        plan.realForward(values);
    }

    /** Transforms interleaved complex values back in place, without scaling. */
    void inverse(double[] interleaved) {
        plan.complexInverse(interleaved, false);
    }

    /** Fills {@code into} with the transform of a stretch of values under the Hann window, less their mean under it. */
    void forwardWindowed(double[] values, int from, double[] into) {
        System.arraycopy(values, from, into, 0, hann.length);
        // Taking off the first value keeps a large offset from burying the rest in rounding.
        double first = into[0];
        for (int i = 0; i < hann.length; i++) {
            into[i] = hann[i] * (into[i] - first);
        }
        forward(into);
        // Under this window, what is left of the offset lies wholly in bin 0 and, halved and inverted, in bin 1.
        into[2] += into[0] / 2;
        into[0] = 0;
    }
}
