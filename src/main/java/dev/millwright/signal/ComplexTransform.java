package dev.millwright.signal;

import java.util.Arrays;

/**
 * The Fourier transform of complex values, in four steps (Bailey, 1990): lay them out as a grid, transform its columns, turn
 * and transpose it, and transform the columns again. All the arithmetic is then on whole rows, in vector instructions. That
 * is why no library is used: JTransforms keeps up at short powers of two, but takes twice as long at other lengths.
 */
final class ComplexTransform {

    private static final Plans<ComplexTransform> PLANS = new Plans<>(ComplexTransform::new);
    private static final Workspace GRID = new Workspace();
    private static final Workspace TRANSPOSED = new Workspace();

    private final int height;
    private final int width;
    private final ColumnTransform down;
    private final ColumnTransform across;
    private final Complexes[] turns;

    private ComplexTransform(int length) {
        int side = (int) Math.sqrt(length);
        while (length % side != 0) {
            side--;
        }
        height = side;
        width = length / side;
        down = new ColumnTransform(height);
        across = new ColumnTransform(width);
        turns = new Complexes[height];
        Arrays.setAll(turns, row -> Complexes.roots(width, row, length));
    }

    /** For a length with no prime factor over 5. */
    static ComplexTransform ofLength(int length) {
        return PLANS.ofLength(length);
    }

    /** Transforms a stretch of values into the start of an array, which may be their own. */
    void forward(Complexes values, int from, Complexes into) {
        Grid grid = GRID.grid(height, width);
        for (int row = 0; row < height; row++) {
            System.arraycopy(values.re, from + row * width, grid.re[down.places[row]], 0, width);
            System.arraycopy(values.im, from + row * width, grid.im[down.places[row]], 0, width);
        }
        down.apply(grid, width);
        for (int row = 1; row < height; row++) {
            grid.multiply(row, turns[row], width);
        }
        Grid transposed = TRANSPOSED.grid(width, height);
        grid.transposeInto(transposed, height, across.places);
        across.apply(transposed, height);
        for (int row = 0; row < width; row++) {
            System.arraycopy(transposed.re[row], 0, into.re, row * height, height);
            System.arraycopy(transposed.im[row], 0, into.im, row * height, height);
        }
    }

    /** Transforms back, without scaling. */
    void inverse(Complexes values, int from, Complexes into) {
        forward(values.swapped(), from, into.swapped());
    }
}
