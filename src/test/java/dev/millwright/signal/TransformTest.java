package dev.millwright.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransformTest {

    private static final double ROUNDING = 1e-12;

    private final Random random = new Random(1);

    /** Every short length, and long ones on both sides of what a workspace keeps. */
    private static IntStream lengths() {
        return IntStream.concat(
                IntStream.range(4, 700).map(RealTransform::lengthUpTo).distinct(),
                IntStream.of(8192, 4374, 6250, 81_920, 135_000));
    }

    @Test
    void anInverseTransformIsTheSumThatDefinesIt() {
        lengths().forEach(length -> {
            Complexes values = new Complexes(length + 3);
            for (int i = 0; i < length + 3; i++) {
                values.re[i] = random.nextGaussian();
                values.im[i] = random.nextGaussian();
            }
            Complexes bins = new Complexes(length);

            ComplexTransform.ofLength(length).inverse(values, 3, bins);

            assertSums(bins, length, length, 1, i -> values.re[3 + i], i -> values.im[3 + i]);
        });
    }

    @Test
    void aWindowedTransformIsTheSumThatDefinesIt() {
        lengths().forEach(length -> {
            double[] samples = random.doubles(length + 3).toArray();
            IntToDoubleFunction hann = i -> Math.pow(Math.sin(Math.PI * i / length), 2);
            double mean = IntStream.range(0, length)
                    .mapToDouble(i -> hann.applyAsDouble(i) * samples[3 + i] * 2 / length)
                    .sum();
            Complexes bins = new Complexes(length / 2);

            RealTransform.ofLength(length).windowed(samples, 3, bins);

            assertSums(bins, length / 2, length, -1, i -> hann.applyAsDouble(i) * (samples[3 + i] - mean), i -> 0);
        });
    }

    /** Checks every bin of a short transform, and a few of a long one. */
    private static void assertSums(
            Complexes bins, int count, int length, int sign, IntToDoubleFunction re, IntToDoubleFunction im) {
        double worst = 0;
        for (int k = 0; k < count; k += length < 200 ? 1 : count / 5 + 1) {
            double sumRe = 0;
            double sumIm = 0;
            for (int i = 0; i < length; i++) {
                double angle = sign * 2 * Math.PI * ((long) i * k % length) / length;
                double x = re.applyAsDouble(i);
                double y = im.applyAsDouble(i);
                sumRe += x * Math.cos(angle) - y * Math.sin(angle);
                sumIm += x * Math.sin(angle) + y * Math.cos(angle);
            }
            worst = Math.max(worst, Math.hypot(bins.re[k] - sumRe, bins.im[k] - sumIm));
        }
        assertThat(worst).as("error at length %d", length).isLessThan(ROUNDING * Math.sqrt(length));
    }
}
