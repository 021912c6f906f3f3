package dev.millwright.prognosis;

import static dev.millwright.prognosis.Degradation.CLOGGING;
import static dev.millwright.prognosis.Degradation.GENERAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TrendTest {

    /** Readings at hours 0 to {@code last}. */
    static Trend hourly(int last, IntToDoubleFunction value) {
        Trend trend = Trend.EMPTY;
        for (int hour = 0; hour <= last; hour++) {
            trend = trend.with(hour, value.applyAsDouble(hour));
        }
        return trend;
    }

    private static double median(Trend trend, double limit) {
        return trend.timeToRiseTo(limit, GENERAL).orElseThrow().median();
    }

    @Test
    void eightReadingsOnALineAreEnough() {
        assertThat(median(hourly(7, hour -> 10 + hour), 27)).isCloseTo(10, withinPercentage(3));
    }

    @Test
    void aFallingValueReachesALimitBelowAndNeverOneAbove() {
        Trend trend = hourly(100, hour -> 80 * Math.exp(-hour / 100.0));
        assertThat(trend.timeToFallTo(80 * Math.exp(-2), GENERAL).orElseThrow().median())
                .isCloseTo(100, withinPercentage(3));
        assertThat(trend.timeToRiseTo(100, GENERAL)).isEmpty();
    }

    @Test
    void aRecentOnsetShowsAfterAVeryLongHealthyLifeInBoundedState() {
        Random random = new Random(1);
        Trend trend = hourly(100_200, hour -> 5 + 0.1 * random.nextGaussian() + Math.max(0, hour - 100_000) * 0.02);
        assertThat(trend.bins()).hasSize(128);
        assertThat(median(trend, 13)).isCloseTo(200, withinPercentage(25));
    }

    @Test
    void unevenAndRepeatedHoursFarFromZeroAreFollowed() {
        Random random = new Random(2);
        Trend trend = Trend.EMPTY;
        double hours = 0;
        for (int i = 0; i < 300; i++) {
            hours += i % 3 == 0 ? 0 : -Math.log(random.nextDouble());
            trend = trend.with(50_000 + hours, hours + random.nextGaussian());
        }
        assertThat(median(trend, hours + 150)).isCloseTo(150, withinPercentage(5));
    }

    @Test
    void singleSpikesDoNotMoveTheForecastEvenWhenLatestAndPastTheLimit() {
        Random random = new Random(3);
        Trend trend = hourly(200, hour -> hour % 40 == 0 ? 1e6 : hour + random.nextGaussian());
        assertThat(median(trend, 300)).isCloseTo(100, withinPercentage(5));
    }

    @Test
    void nothingIsLeftOnceTwoReadingsArePastTheLimit() {
        Trend once = hourly(50, hour -> 1).with(51, 9);
        assertThat(once.timeToRiseTo(5, GENERAL)).isEmpty();
        assertThat(once.with(52, 9).timeToRiseTo(5, GENERAL)).contains(new RemainingLife(0, 0, 0));
        assertThat(Trend.EMPTY.timeToFallTo(5, GENERAL)).isEmpty();
    }

    @Test
    void aForecastGoesStaleWithTimeOrWithAMove() {
        Trend trend = hourly(1000, hour -> 1);
        assertThat(trend.with(1001, 1.1).movedSince(1000, 1, 10)).isFalse();
        assertThat(trend.with(1001, 2).movedSince(1000, 1, 10)).isTrue();
        assertThat(trend.with(1020, 1).movedSince(1000, 1, 10)).isTrue();
    }

    @Test
    void theStoredFormRebuildsAnEqualTrendAndCannotBeAltered() {
        Trend trend = hourly(100, hour -> hour);
        double[] bins = trend.bins();
        Trend copy = new Trend(bins, trend.readings(), trend.hours(), trend.latest(), trend.previous(), trend.jitter());
        bins[0] = -1;
        assertThat(copy).isEqualTo(trend).hasSameHashCodeAs(trend);
    }

    @Test
    void badReadingsAreRefusedByName() {
        Trend trend = Trend.EMPTY.with(5, 1);
        assertThatIllegalArgumentException().isThrownBy(() -> trend.with(4, 1)).withMessageContaining("hours");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> trend.with(6, Double.NaN))
                .withMessageContaining("value");
    }

    @Property(seed = "1", tries = 60)
    void unitsOfTimeAndValueMakeNoDifference(
            @ForAll @IntRange(min = -6, max = 6) int timePower,
            @ForAll @IntRange(min = -9, max = 9) int valuePower,
            @ForAll Degradation degradation,
            @ForAll long seed) {
        double time = 3 * Math.pow(10, timePower);
        double value = 7 * Math.pow(10, valuePower);
        Random random = new Random(seed);
        Trend plain = Trend.EMPTY;
        Trend scaled = Trend.EMPTY;
        for (int i = 0; i < 300; i++) {
            double reading = Math.exp(i / 150.0) + 0.05 * random.nextGaussian();
            plain = plain.with(i, reading);
            scaled = scaled.with((i + 1000) * time, reading * value);
        }
        RemainingLife expected = plain.timeToRiseTo(15, degradation).orElseThrow();
        RemainingLife actual = scaled.timeToRiseTo(15 * value, degradation).orElseThrow();
        assertThat(actual.low() / time).isCloseTo(expected.low(), withinPercentage(0.1));
        assertThat(actual.median() / time).isCloseTo(expected.median(), withinPercentage(0.1));
        assertThat(actual.high() / time).isCloseTo(expected.high(), withinPercentage(0.1));
    }

    @Property(seed = "2", tries = 200)
    void wildHistoriesGiveAnAnswerOrNoneButNeverAnError(@ForAll long seed) {
        Random random = new Random(seed);
        double wildness = Math.pow(10, 2 * random.nextDouble());
        Trend trend = Trend.EMPTY;
        double hours = 0;
        double value = random.nextGaussian();
        for (int i = 0; i < 60; i++) {
            hours += random.nextInt(4) == 0 ? 0 : Math.exp(wildness / 4 * random.nextGaussian());
            value += random.nextInt(4) == 0 ? 0 : Math.exp(wildness * random.nextGaussian());
            trend = trend.with(hours, value);
            if (i % 6 == 0) {
                trend.timeToRiseTo(2 * Math.abs(value), i % 12 == 0 ? GENERAL : CLOGGING)
                        .ifPresent(left ->
                                assertThat(left.failureProbabilityWithin(1)).isBetween(0.0, 1.0));
            }
        }
    }
}
