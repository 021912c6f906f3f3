package dev.millwright.prognosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forecasts of simulated histories, whose truth is known. */
class CalibrationTest {

    private static final int RUNS = 100;

    /** Each climbs from about 0 to 1 as life goes from 0 to 1. */
    private static DoubleUnaryOperator growth(String name) {
        return switch (name) {
            case "linear" -> life -> life;
            case "exponential" -> life -> (Math.pow(6, life) - 1) / 5;
            case "square" -> life -> life * life;
            case "root" -> Math::sqrt;
            case "onset" -> life -> Math.max(0, life - 0.4) / 0.6;
            case "caking" -> life -> (life < 0.3 ? Math.exp(10 * life - 3) : 10 * life - 2) / 8;
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Noise of unit variance, each term correlated so much with the one before. */
    private static IntToDoubleFunction noise(Random random, double correlation) {
        double[] last = {random.nextGaussian()};
        return hour -> {
            last[0] = correlation * last[0] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            return last[0];
        };
    }

    @ParameterizedTest
    @CsvSource({
        "linear, GENERAL, 0", "linear, GENERAL, 0.8", "linear, CLOGGING, 0",
        "exponential, GENERAL, 0", "exponential, GENERAL, 0.8", "exponential, CLOGGING, 0",
        "square, GENERAL, 0", "square, GENERAL, 0.8", "root, GENERAL, 0",
        "onset, GENERAL, 0", "onset, GENERAL, 0.8", "caking, CLOGGING, 0.8"
    })
    void theMedianIsNearTheTruthAndTheIntervalCoversIt(String shape, Degradation degradation, double correlation) {
        Random random = new Random(11);
        DoubleUnaryOperator growth = growth(shape);
        double truth = 150;
        double[] errors = new double[RUNS];
        int covered = 0;
        for (int run = 0; run < RUNS; run++) {
            IntToDoubleFunction noise = noise(random, correlation);
            Optional<RemainingLife> left = TrendTest.hourly(
                            350, hour -> 0.2 + growth.applyAsDouble(hour / 500.0) + 0.015 * noise.applyAsDouble(hour))
                    .timeToRiseTo(1.2, degradation);
            errors[run] = left.map(life -> Math.abs(life.median() / truth - 1)).orElse(1.0);
            covered += left.filter(life -> life.low() <= truth && truth <= life.high())
                            .isPresent()
                    ? 1
                    : 0;
        }
        Arrays.sort(errors);
        assertThat(errors[RUNS / 2]).isLessThan(0.1);
        assertThat(covered).isGreaterThanOrEqualTo(70);
    }

    @Test
    void aboutFourInFiveDriftingWalksEndInsideTheInterval() {
        Random random = new Random(12);
        int forecasts = 0;
        int covered = 0;
        for (int run = 0; run < 400; run++) {
            double[] level = {100};
            Optional<RemainingLife> left = TrendTest.hourly(200, hour -> level[0] += 1 + 1.5 * random.nextGaussian())
                    .timeToRiseTo(500, Degradation.GENERAL);
            int truth = 0;
            for (; level[0] < 500; truth++) {
                level[0] += 1 + 1.5 * random.nextGaussian();
            }
            if (left.isPresent()) {
                forecasts++;
                covered += left.get().low() <= truth && truth <= left.get().high() ? 1 : 0;
            }
        }
        assertThat(forecasts).isGreaterThan(360);
        assertThat((double) covered / forecasts).isBetween(0.7, 0.93);
    }

    @ParameterizedTest
    @CsvSource({"noise, 1", "correlated, 2", "walk, 6", "step, 4", "cycle, 1", "warm-up, 1"})
    void whatIsNoTrendSeldomGetsAForecast(String kind, int mostPercent) {
        Random random = new Random(13);
        int forecasts = 0;
        for (int run = 0; run < 3 * RUNS; run++) {
            IntToDoubleFunction noise = noise(random, kind.equals("correlated") ? 0.9 : 0);
            double[] walked = {0};
            int last = 100 + random.nextInt(400);
            int step = random.nextInt(last);
            Trend trend = TrendTest.hourly(
                    last,
                    hour -> 100
                            + noise.applyAsDouble(hour)
                            + switch (kind) {
                                case "walk" -> walked[0] += random.nextGaussian();
                                case "step" -> hour > step ? 15 : 0;
                                case "cycle" -> 10 * Math.sin(2 * Math.PI * (hour + step) / 24);
                                case "warm-up" -> -30 * Math.exp(-hour / 10.0);
                                default -> 0;
                            });
            forecasts += trend.timeToRiseTo(200, Degradation.GENERAL).isPresent() ? 1 : 0;
        }
        assertThat(forecasts).isLessThanOrEqualTo(3 * mostPercent);
    }
}
