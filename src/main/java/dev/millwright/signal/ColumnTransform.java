package dev.millwright.signal;

import java.util.Arrays;

/**
 * Transforms every column of a grid at once, by decimation in time (Cooley and Tukey, 1965). Each step works on whole rows.
 * The height has no prime factor over 5.
 */
final class ColumnTransform {

    private static final double SIN_36 = StrictMath.sin(Math.PI / 5);
    private static final double SIN_60 = Math.sqrt(3) / 2;
    private static final double SIN_72 = StrictMath.sin(2 * Math.PI / 5);

    /** Half of cos 72° − cos 144°, whose mean is −1/4. */
    private static final double HALF_GAP = Math.sqrt(5) / 4;

    /** Where in the grid each row must be put for the transform to come out in order. */
    final int[] places;

    private final int height;
    private final Complexes roots;

    ColumnTransform(int height) {
        this.height = height;
        places = new int[height];
        Arrays.setAll(places, row -> place(row, height));
        roots = Complexes.roots(height, 1, height);
    }

    /** The factor by which a transform of this size is split. The dearest come innermost, where the roots are all 1. */
    private static int radix(int size) {
        return size == 4 ? 4 : size % 2 == 0 ? 2 : size % 3 == 0 ? 3 : 5;
    }

    private static int place(int row, int size) {
        int radix = radix(size);
        return size == 1 ? 0 : row % radix * (size / radix) + place(row / radix, size / radix);
    }

    void apply(Grid grid, int width) {
        if (height > 1) {
            apply(grid, 0, height, 1, width);
        }
    }

    /** Finishes each part before the next, while its rows are still in the processor's cache. */
    private void apply(Grid grid, int first, int size, int step, int width) {
        int radix = radix(size);
        int part = size / radix;
        for (int start = first; part > 1 && start < first + size; start += part) {
            apply(grid, start, part, step * radix, width);
        }
        for (int k = 0; k < part; k++) {
            int row = first + k;
            int root = k * step;
            switch (radix) {
                case 2 -> grid.butterfly(row, row + part, roots.re[root], roots.im[root], width);
                case 3 -> joinThree(grid, row, part, root, width);
                case 4 -> grid.transformFour(row, width);
                default -> joinFive(grid, row, part, root, width);
            }
        }
    }

    private void joinThree(Grid grid, int a, int part, int root, int width) {
        int b = a + part;
        int c = b + part;
        sumAndDifference(grid, b, root, c, 2 * root, width);
        grid.mix(a, b, 0.5, width);
        grid.butterfly(b, c, 0, -SIN_60, width);
    }

    private void joinFive(Grid grid, int a, int part, int root, int width) {
        int b = a + part;
        int c = b + part;
        int d = c + part;
        int e = d + part;
        sumAndDifference(grid, b, root, e, 4 * root, width);
        sumAndDifference(grid, c, 2 * root, d, 3 * root, width);
        // The sums, in b and c, go under the cosines, and the differences, in e and d, under the sines.
        grid.mix(a, b, c, HALF_GAP, width);
        grid.rotate(e, d, SIN_72, -SIN_36, width);
        grid.butterfly(b, e, 0, -1, width);
        grid.butterfly(c, d, 0, 1, width);
    }

    /** Of two rows, once each is multiplied by its root. */
    private void sumAndDifference(Grid grid, int a, int rootOfA, int b, int rootOfB, int width) {
        if (rootOfA != 0) {
            grid.multiply(a, roots.re[rootOfA], roots.im[rootOfA], width);
        }
        grid.butterfly(a, b, roots.re[rootOfB], roots.im[rootOfB], width);
    }
}
