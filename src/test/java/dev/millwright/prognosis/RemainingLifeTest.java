package dev.millwright.prognosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.millwright.reliability.Life;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RemainingLifeTest {

    /** H(t) = (t / 100)², whose conditional percentiles have a closed form. */
    private static final Life RAYLEIGH = new Life() {
        @Override
        public double cumulativeHazard(double age) {
            return age * age / 1e4;
        }

        @Override
        public double ageAtCumulativeHazard(double cumulativeHazard) {
            return 100 * Math.sqrt(cumulativeHazard);
        }

        @Override
        public double hazard(double age) {
            return 2 * age / 1e4;
        }

        @Override
        public double mean() {
            throw new UnsupportedOperationException();
        }

        @Override
        public double meanUpTo(double age) {
            throw new UnsupportedOperationException();
        }
    };

    @Test
    void percentilesAreConditionalOnSurvivalEvenWhereSurvivalUnderflows() {
        for (double age : new double[] {0, 80, 1e4, 1e12}) {
            RemainingLife left = RemainingLife.of(RAYLEIGH, age);
            assertThat(left.low()).isCloseTo(exact(age, 0.9), withinPercentage(1e-4));
            assertThat(left.median()).isCloseTo(exact(age, 0.5), withinPercentage(1e-4));
            assertThat(left.high()).isCloseTo(exact(age, 0.1), withinPercentage(1e-4));
        }
        assertThat(RemainingLife.of(RAYLEIGH, 1e200).high()).isZero();
    }

    private static double exact(double age, double survival) {
        double further = -1e4 * Math.log(survival);
        return further / (Math.sqrt(age * age + further) + age);
    }

    @Test
    void timePassingShiftsThePercentilesDownToZero() {
        assertThat(new RemainingLife(10, 20, 50).after(15)).isEqualTo(new RemainingLife(0, 5, 35));
    }

    @Test
    void failureProbabilityPassesThroughThePercentiles() {
        RemainingLife left = new RemainingLife(60, 70, 310);
        assertThat(left.failureProbabilityWithin(0)).isZero();
        assertThat(left.failureProbabilityWithin(60)).isCloseTo(0.1, within(1e-9));
        assertThat(left.failureProbabilityWithin(70)).isCloseTo(0.5, within(1e-9));
        assertThat(left.failureProbabilityWithin(310)).isCloseTo(0.9, within(1e-9));
        assertThat(new RemainingLife(0, 0, 0).failureProbabilityWithin(0)).isOne();
    }

    @Property(seed = "1", tries = 300)
    void failureProbabilityNeverFalls(
            @ForAll @IntRange(max = 20) int low,
            @ForAll @IntRange(max = 20) int toMedian,
            @ForAll @IntRange(max = 200) int toHigh) {
        RemainingLife left = new RemainingLife(low, low + toMedian, low + toMedian + toHigh);
        double before = 0;
        for (double hours = 0; hours < 300; hours += 0.5) {
            double probability = left.failureProbabilityWithin(hours);
            assertThat(probability).isBetween(before, 1.0);
            before = probability;
        }
        assertThat(left.failureProbabilityWithin(Double.POSITIVE_INFINITY)).isOne();
    }

    @Test
    void disorderedOrUnboundedPercentilesAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new RemainingLife(2, 1, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> new RemainingLife(1, Double.NaN, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> new RemainingLife(1, 2, Double.POSITIVE_INFINITY));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RemainingLife.of(RAYLEIGH, -1))
                .withMessageContaining("age");
    }
}
