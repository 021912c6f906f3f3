package dev.millwright.prognosis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Bayesian model averaging over growth shapes and accounts of the noise. Level, rise and noise size are integrated in
 * closed form; a shape's own parameters on a grid whose heaviest cells are split.
 */
final class Posterior {

    /** A trend is reported at 30 to 1 or better against a steady level, a wander and a step together. */
    private static final double SIGNIFICANT = 30;

    private static final double NO_TREND_ODDS = 1;

    /** Cells split in all, the heaviest first. */
    private static final int SPLITS = 16;

    /** An account of the noise this far behind the best, in log evidence, is not tried on the finer cells. */
    private static final double HOPELESS = 12;

    /** Filter media cake over at about this share of the way to their final pressure drop. */
    private static final double BEND = 0.35;

    /** The standard deviation of the logarithm of that share. */
    private static final double BEND_SPREAD = 0.6;

    private final Series series;
    private final Degradation degradation;
    private final List<Noise> noises;
    private final List<Cell> cells = new ArrayList<>();

    Posterior(Series series, Degradation degradation) {
        this.series = series;
        this.degradation = degradation;
        noises = Noise.candidates(series);
        for (Shape shape : Shape.values()) {
            tile(shape, 0, 0, 1, 1, shape.firstCells, shape.secondCells, 0);
        }
        for (int split = 0; split < SPLITS; split++) {
            splitHeaviest();
        }
    }

    Optional<RemainingLife> remainingLife() {
        double top = cells.stream().mapToDouble(cell -> cell.logWeight).max().orElseThrow();
        double against = 0;
        for (Noise noise : noises) {
            against += NO_TREND_ODDS * Math.exp(noise.logEvidenceOfNoTrend() - top);
        }
        Forecast forecast = new Forecast(series, degradation);
        for (Cell cell : cells) {
            for (Noise.Fit fit : cell.fits) {
                double logWeight = cell.logPrior + fit.logEvidence() - top;
                if (logWeight < -HOPELESS) {
                    continue;
                }
                if (cell.shape == Shape.STEP || fit.rise() <= 0) {
                    against += Math.exp(logWeight);
                } else {
                    forecast.add(cell.curve, fit, Math.exp(logWeight));
                }
            }
        }
        return forecast.weight() > SIGNIFICANT * against ? forecast.remainingLife() : Optional.empty();
    }

    private void splitHeaviest() {
        // Coarse cells get a head start, since their centres may lie far from their best points.
        Cell cell = cells.stream()
                .filter(candidate -> candidate.shape.parameters() > 0)
                .max(Comparator.comparingDouble(candidate -> candidate.logWeight - 3 * candidate.depth))
                .orElseThrow();
        cells.remove(cell);
        int second = cell.shape.parameters() == 2 ? 2 : 1;
        tile(cell.shape, cell.first, cell.second, cell.width, cell.height, 4 - second, second, cell.depth + 1);
    }

    private void tile(
            Shape shape, double first, double second, double width, double height, int across, int up, int depth) {
        for (int i = 0; i < across; i++) {
            for (int j = 0; j < up; j++) {
                cells.add(new Cell(
                        shape,
                        first + i * width / across,
                        second + j * height / up,
                        width / across,
                        height / up,
                        depth));
            }
        }
    }

    /** A rectangle of one shape's coordinates, judged at its centre. */
    private final class Cell {
        final Shape shape;
        final double first;
        final double second;
        final double width;
        final double height;
        final int depth;
        final Curve curve;
        final List<Noise.Fit> fits = new ArrayList<>(noises.size());
        final double logPrior;
        final double logWeight;

        Cell(Shape shape, double first, double second, double width, double height, int depth) {
            this.shape = shape;
            this.first = first;
            this.second = second;
            this.width = width;
            this.height = height;
            this.depth = depth;
            curve = shape.curve(first + width / 2, second + height / 2, series);
            double[] heights = curve.at(series.time);
            for (Noise noise : noises) {
                fits.add(noise.fit(heights));
            }
            Noise.Fit best = fits.get(0);
            for (Noise.Fit fit : fits) {
                best = fit.logEvidence() > best.logEvidence() ? fit : best;
            }
            logPrior = Math.log(shape.odds(degradation) * width * height) + logPriorOfBend(curve, best);
            logWeight = logPrior + best.logEvidence();
        }
    }

    /** Turns the uniform prior on a filter's stage into a log-normal one on the height of its bend. */
    private double logPriorOfBend(Curve curve, Noise.Fit fit) {
        if (!(curve instanceof Curve.Loading loading && fit.rise() > 0 && series.limit > 0)) {
            return 0;
        }
        double score = Math.log(fit.rise() / loading.climb() / series.limit / BEND) / BEND_SPREAD;
        return Math.log(12 / (BEND_SPREAD * Math.sqrt(2 * Math.PI))) - score * score / 2;
    }
}
