package dev.millwright.policy.solver;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.millwright.reliability.Gamma;
import dev.millwright.reliability.Normal;
import dev.millwright.reliability.Weibull;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SolverTest {

    @Property(seed = "1", tries = 100)
    void searchFindsTheDeeperOfTwoDipsAtAnyScale(
            @ForAll @IntRange(min = -30, max = 30) int decade, @ForAll boolean secondIsDeeper) {
        double scale = Math.pow(10, decade);
        DoubleUnaryOperator cost = at -> 1
                + Math.min(
                        Math.pow(Math.log(at / scale / 0.3), 2),
                        Math.pow(Math.log(at / scale / 700), 2) + (secondIsDeeper ? -1e-4 : 1e-4));
        Optimum best = Search.least(cost, Search.grid(new Weibull(2, scale)), POSITIVE_INFINITY);
        assertThat(best.at() / scale).isCloseTo(secondIsDeeper ? 700 : 0.3, withinPercentage(1e-4));
    }

    @Property(seed = "1", tries = 200)
    void countSearchFindsTheLeastCount(@ForAll @IntRange(min = 1, max = 900) int least) {
        assertThat(CountSearch.least(n -> (double) n / least + (double) least / n, 2, 1000))
                .isEqualTo(new CountSearch.Count(least, false));
    }

    @Test
    void renewalFunctionMatchesTheClosedFormForATwoStageLife() {
        RenewalFunction renewals = new RenewalFunction(new Gamma(2, 1));
        for (double t = 0.01; t < 1000; t *= 1.7) {
            assertThat(renewals.at(t)).isCloseTo(t / 2 + Math.expm1(-2 * t) / 4, withinPercentage(0.005));
        }
    }

    @Test
    void renewalFunctionCountsTheGenerationsOfANarrowLife() {
        RenewalFunction renewals = new RenewalFunction(new Normal(100, 1));
        assertThat(renewals.at(150)).isCloseTo(1, within(1e-6));
        assertThat(renewals.at(200)).isCloseTo(1.5, within(1e-3));
        assertThat(renewals.at(550)).isCloseTo(5, within(1e-6));
    }

    @Test
    void thinnedWeibullHasTheMeanOfAStretchedOne() {
        for (double shape : new double[] {0.5, 2.2, 400}) {
            assertThat(new ThinnedLife(new Weibull(shape, 5), 0.1).mean())
                    .isCloseTo(new Weibull(shape, 5 * Math.pow(10, 1 / shape)).mean(), withinPercentage(1e-6));
        }
    }
}
