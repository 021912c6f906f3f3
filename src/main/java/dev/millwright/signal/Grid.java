package dev.millwright.signal;

/**
 * Rows of complex values, and the arithmetic on whole rows that a transform is made of. Each takes the first {@code width}
 * values of its rows.
 *
 * <p>Java 17 turns a loop into vector instructions only where its body is short, its arrays are local variables, and one
 * index serves them all. The loops that multiply keep to that, and take twice as long if they do not.
 */
final class Grid {

    final double[][] re;
    final double[][] im;

    Grid(int height, int width) {
        // With its header of two values' size, each row then fills whole cache lines, so that all are aligned alike.
        int padded = (width + 1) / 8 * 8 + 6;
        re = new double[height][padded];
        im = new double[height][padded];
    }

    /** Multiplies each value of a row by the same factor. */
    void multiply(int row, double byRe, double byIm, int width) {
        rotate(re[row], im[row], byRe, byIm, width);
    }

    /** Rotates two rows as if they were the two parts of one. */
    void rotate(int a, int b, double cos, double sin, int width) {
        rotate(re[a], re[b], cos, sin, width);
        rotate(im[a], im[b], cos, sin, width);
    }

    private static void rotate(double[] xs, double[] ys, double cos, double sin, int width) {
        for (int i = 0; i < width; i++) {
            double x = xs[i];
            double y = ys[i];
            xs[i] = x * cos - y * sin;
            ys[i] = x * sin + y * cos;
        }
    }

    /** Multiplies each value of a row by its own factor. */
    void multiply(int row, Complexes by, int width) {
        double[] xs = re[row];
        double[] ys = im[row];
        double[] us = by.re;
        double[] vs = by.im;
        for (int i = 0; i < width; i++) {
            double x = xs[i];
            double y = ys[i];
            double u = us[i];
            double v = vs[i];
            xs[i] = x * u - y * v;
            ys[i] = x * v + y * u;
        }
    }

    /** Turns rows a and b into a + wb and a − wb. */
    void butterfly(int a, int b, double wRe, double wIm, int width) {
        double[] xs = re[a];
        double[] ys = im[a];
        double[] us = re[b];
        double[] vs = im[b];
        for (int i = 0; i < width; i++) {
            double x = xs[i];
            double y = ys[i];
            double u = us[i];
            double v = vs[i];
            double turnedU = wRe * u - wIm * v;
            double turnedV = wRe * v + wIm * u;
            xs[i] = x + turnedU;
            ys[i] = y + turnedV;
            us[i] = x - turnedU;
            vs[i] = y - turnedV;
        }
    }

    /** Turns rows a and b into a + b and a − share × b. */
    void mix(int a, int b, double share, int width) {
        mix(re[a], re[b], share, width);
        mix(im[a], im[b], share, width);
    }

    private static void mix(double[] xs, double[] us, double share, int width) {
        for (int i = 0; i < width; i++) {
            double x = xs[i];
            double u = us[i];
            xs[i] = x + u;
            us[i] = x - share * u;
        }
    }

    /** Turns rows a, b and c into a + b + c and a − (b + c)/4 ± gap × (b − c). */
    void mix(int a, int b, int c, double gap, int width) {
        mix(re[a], re[b], re[c], gap, width);
        mix(im[a], im[b], im[c], gap, width);
    }

    private static void mix(double[] xs, double[] us, double[] vs, double gap, int width) {
        for (int i = 0; i < width; i++) {
            double x = xs[i];
            double u = us[i];
            double v = vs[i];
            double middle = x - 0.25 * (u + v);
            xs[i] = x + (u + v);
            us[i] = middle + gap * (u - v);
            vs[i] = middle - gap * (u - v);
        }
    }

    /** Transforms four neighbouring rows, which needs no multiplying and so beats two vectorised steps. */
    void transformFour(int first, int width) {
        double[] re0 = re[first];
        double[] re1 = re[first + 1];
        double[] re2 = re[first + 2];
        double[] re3 = re[first + 3];
        double[] im0 = im[first];
        double[] im1 = im[first + 1];
        double[] im2 = im[first + 2];
        double[] im3 = im[first + 3];
        for (int i = 0; i < width; i++) {
            double evenSumRe = re0[i] + re2[i];
            double evenSumIm = im0[i] + im2[i];
            double evenGapRe = re0[i] - re2[i];
            double evenGapIm = im0[i] - im2[i];
            double oddSumRe = re1[i] + re3[i];
            double oddSumIm = im1[i] + im3[i];
            double oddGapRe = re1[i] - re3[i];
            double oddGapIm = im1[i] - im3[i];
            re0[i] = evenSumRe + oddSumRe;
            im0[i] = evenSumIm + oddSumIm;
            re1[i] = evenGapRe + oddGapIm;
            im1[i] = evenGapIm - oddGapRe;
            re2[i] = evenSumRe - oddSumRe;
            im2[i] = evenSumIm - oddSumIm;
            re3[i] = evenGapRe - oddGapIm;
            im3[i] = evenGapIm + oddGapRe;
        }
    }

    /** Makes each column a row of another grid: column c becomes row {@code places[c]}. */
    void transposeInto(Grid other, int height, int[] places) {
        transpose(re, other.re, height, places);
        transpose(im, other.im, height, places);
    }

    /** Takes four rows at a time, so that each visit to a new row writes neighbouring values. */
    private static void transpose(double[][] rows, double[][] into, int height, int[] places) {
        int row = 0;
        for (; row < height - 3; row += 4) {
            double[] a = rows[row];
            double[] b = rows[row + 1];
            double[] c = rows[row + 2];
            double[] d = rows[row + 3];
            for (int column = 0; column < places.length; column++) {
                double[] target = into[places[column]];
                target[row] = a[column];
                target[row + 1] = b[column];
                target[row + 2] = c[column];
                target[row + 3] = d[column];
            }
        }
        for (; row < height; row++) {
            for (int column = 0; column < places.length; column++) {
                into[places[column]][row] = rows[row][column];
            }
        }
    }
}
