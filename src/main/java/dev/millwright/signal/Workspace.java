package dev.millwright.signal;

/**
 * Room that each thread reuses from one record to the next. It stays in the processor's cache, as fresh arrays do not. It may
 * be larger than was asked for, holds whatever was last put in it, and must not outlive the call that took it.
 */
final class Workspace {

    /** More values are made for each use, so that a workspace keeps one or two megabytes for a thread. */
    private static final int MOST_KEPT = 1 << 16;

    private final ThreadLocal<Complexes> row;
    private final ThreadLocal<Grid> grid;

    Workspace() {
        row = ThreadLocal.withInitial(() -> new Complexes(0));
        grid = ThreadLocal.withInitial(() -> new Grid(1, 1));
    }

    Complexes row(int length) {
        if (length > MOST_KEPT) {
            return new Complexes(length);
        }
        if (row.get().re.length < length) {
            row.set(new Complexes(length));
        }
        return row.get();
    }

    Grid grid(int height, int width) {
        if (height * width > MOST_KEPT) {
            return new Grid(height, width);
        }
        Grid kept = grid.get();
        if (kept.re.length < height || kept.re[0].length < width) {
            grid.set(new Grid(Math.max(height, kept.re.length), Math.max(width, kept.re[0].length)));
        }
        return grid.get();
    }
}
