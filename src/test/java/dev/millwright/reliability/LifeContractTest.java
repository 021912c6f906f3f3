package dev.millwright.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LifeContractTest {

    static Stream<Arguments> lives() {
        return Stream.of(
                Arguments.of(new Weibull(2.5, 2e7), WeibullDistribution.of(2.5, 2e7)),
                Arguments.of(new Weibull(0.6, 0.02), WeibullDistribution.of(0.6, 0.02)),
                Arguments.of(new Exponential(500), ExponentialDistribution.of(500)),
                Arguments.of(new Normal(9000, 1200), NormalDistribution.of(9000, 1200)),
                Arguments.of(new Lognormal(6, 0.9), LogNormalDistribution.of(6, 0.9)),
                Arguments.of(new Gamma(4, 50), GammaDistribution.of(4, 50)),
                Arguments.of(new Gamma(0.4, 3), GammaDistribution.of(0.4, 3)),
                Arguments.of(new Gamma(900, 3), GammaDistribution.of(900, 3)),
                Arguments.of(new Uniform(2, 8), UniformContinuousDistribution.of(2, 8)));
    }

    @ParameterizedTest
    @MethodSource("lives")
    void agreesWithAnIndependentLibrary(Life life, ContinuousDistribution reference) {
        assertThat(life.mean()).isCloseTo(reference.getMean(), withinPercentage(1e-9));
        for (double p : new double[] {1e-6, 0.01, 0.5, 0.99, 1 - 1e-6}) {
            double age = reference.inverseCumulativeProbability(p);
            assertThat(life.quantile(p)).isCloseTo(age, withinPercentage(1e-6));
            assertThat(life.failureProbability(age)).isCloseTo(p, withinPercentage(1e-5));
            assertThat(life.logDensity(age)).isCloseTo(reference.logDensity(age), within(1e-9));
            assertThat(life.hazard(age) * life.survival(age)).isCloseTo(reference.density(age), withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("lives")
    void meanUpToIsTheAreaUnderSurvival(Life life) {
        for (double p : new double[] {0.001, 0.4, 0.95}) {
            double age = life.quantile(p);
            double area = 0;
            for (int i = 0; i < 4000; i++) {
                area += life.survival(age * (i + 0.5) / 4000) * age / 4000;
            }
            assertThat(life.meanUpTo(age)).isCloseTo(area, withinPercentage(1e-3));
        }
        assertThat(life.meanUpTo(0)).isZero();
        assertThat(life.meanUpTo(Double.POSITIVE_INFINITY)).isCloseTo(life.mean(), withinPercentage(1e-9));
    }

    @ParameterizedTest
    @MethodSource("lives")
    void staysAccurateWhereSurvivalUnderflows(Life life) {
        double[] tail = life instanceof Uniform ? new double[] {10} : new double[] {60, 80, 690, 800, 1e5};
        for (double gathered : tail) {
            double age = life.ageAtCumulativeHazard(gathered);
            double step = age * 1e-8;
            double slope = (life.cumulativeHazard(age + step) - life.cumulativeHazard(age - step)) / (2 * step);
            assertThat(life.cumulativeHazard(age)).isCloseTo(gathered, withinPercentage(1e-8));
            assertThat(life.hazard(age)).isCloseTo(slope, withinPercentage(0.01));
        }
        assertThat(life.survival(Double.POSITIVE_INFINITY)).isZero();
        assertThat(life.hazard(0)).isNotNaN();
        assertThat(life.hazard(Double.POSITIVE_INFINITY)).isNotNaN();
    }

    @Test
    void refusesImpossibleParametersByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Weibull(Double.NaN, 1))
                .withMessage("shape must be above 0, but is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Uniform(3, 3))
                .withMessage("max must be above min, but is 3");
    }
}
