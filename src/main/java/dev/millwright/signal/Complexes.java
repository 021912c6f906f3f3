package dev.millwright.signal;

/** A run of complex values, with the real and imaginary parts apart. Its loops keep to the rules given at {@link Grid}. */
final class Complexes {

    final double[] re;
    final double[] im;

    Complexes(int length) {
        this(new double[length], new double[length]);
    }

    private Complexes(double[] re, double[] im) {
        this.re = re;
        this.im = im;
    }

    /** The first powers of e^(−2πi × step / length). */
    static Complexes roots(int count, int step, int length) {
        Complexes roots = new Complexes(count);
        for (int i = 0; i < count; i++) {
            double angle = -2 * Math.PI * i * step / length;
            roots.re[i] = StrictMath.cos(angle);
            roots.im[i] = StrictMath.sin(angle);
        }
        return roots;
    }

    /** A view of the same values with their parts exchanged. */
    Complexes swapped() {
        return new Complexes(im, re);
    }

    /** Overwrites the first real parts with each value's scaled power, and returns them. */
    double[] intoPowers(double scale, int count) {
        double[] xs = re;
        double[] ys = im;
        for (int i = 0; i < count; i++) {
            double x = xs[i];
            double y = ys[i];
            xs[i] = scale * (x * x + y * y);
        }
        return xs;
    }

    /** Adds each of the first values' scaled power to its own sum. */
    void addPowersTo(double[] sums, double scale) {
        double[] xs = re;
        double[] ys = im;
        for (int i = 0; i < sums.length; i++) {
            double x = xs[i];
            double y = ys[i];
            sums[i] += scale * (x * x + y * y);
        }
    }

    /** Divides each of the first values by the root of its own power. */
    void divideByRoots(double[] powers, int count) {
        double[] xs = re;
        double[] ys = im;
        for (int i = 0; i < count; i++) {
            double gain = 1 / Math.sqrt(powers[i]);
            xs[i] *= gain;
            ys[i] *= gain;
        }
    }
}
