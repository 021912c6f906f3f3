package dev.millwright.policy.spares;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.millwright.policy.Figure;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Plan;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SparesTest {

    private static final Rates PAPER = new Rates(1.875, 1.5625, 0.9375, 0.9375, 1.25, 0.625, Optional.empty());

    /** Only store and work, so that the share working from an all-stored start is (2/3)(1 − e^(−3t)). */
    private static final Rates SHUTTLE = new Rates(2, 1, 0, 0, 1, 0, Optional.empty());

    @Test
    void aQuarterStoredAndAQuarterWorkingNeedsThePublishedCheckRates() {
        CheckRates rates = CheckRates.toReach(Shares.of(0.25, 0.25), PAPER);
        assertThat(rates.stored()).isCloseTo(1.25, within(1e-12));
        assertThat(rates.working()).isCloseTo(0.625, within(1e-12));
        assertThat(CheckRates.toReach(Shares.of(0.3, 0.6), PAPER).possible()).isFalse();
    }

    @Property(seed = "1", tries = 50)
    void checkRatesAreRecoveredFromTheStateTheyLeadTo(
            @ForAll @DoubleRange(min = 0.01, max = 9) double stored,
            @ForAll @DoubleRange(min = 0.01, max = 9) double working) {
        Rates twoMembranes = new Rates(2, 1, 0.3, 0.4, 1, 0.5, Optional.of(new Rates.SecondMembrane(1.2, 0.2, 3)));
        CheckRates found = CheckRates.toReach(
                new FilterChain(twoMembranes, new CheckRates(stored, working)).steady(), twoMembranes);
        assertThat(found.stored()).isCloseTo(stored, within(1e-9));
        assertThat(found.working()).isCloseTo(working, within(1e-9));
    }

    @Test
    void theStateOverTimeAndItsCostMatchTheClosedForm() {
        FilterChain chain = new FilterChain(SHUTTLE, CheckRates.NONE);
        for (double t : new double[] {0, 0.1, 2, 1e12}) {
            assertThat(chain.after(Shares.ALL_STORED, t).working())
                    .isCloseTo(-Math.expm1(-3 * t) * 2 / 3, within(1e-12));
            assertThat(chain.cost(Shares.ALL_STORED, t, new Economics.Running(0, 3, 0, 0)))
                    .isCloseTo(2 * t + Math.expm1(-3 * t) * 2 / 3, within(1e-10 * t));
        }
    }

    @Test
    void shopVisitsCostWhatTheFlowOutOfTheShopSays() {
        FilterChain chain = new FilterChain(PAPER, CheckRates.NONE);
        assertThat(chain.cost(chain.steady(), 10, new Economics.Running(0, 0, 0, 8)))
                .isCloseTo(10 * 8 * 1.875 / 3, within(1e-9));
    }

    @Test
    void paybackComesWhenTheGainsHaveCoveredThePrice() {
        assertThat(payback(-3)).isCloseTo(50 + 1.0 / 3, within(1e-6));
        assertThat(payback(3)).isInfinite();
    }

    private static double payback(double working) {
        Plan.Builder plan = Plan.of(Measure.WORKING, 1);
        new Economics(100, 100, new Economics.Running(0, working, 0, 0), 1, Optional.empty())
                .compare(10, SHUTTLE, CheckRates.NONE, Shares.ALL_STORED, plan);
        return ((Figure.Value) ((Figure.Table) plan.advise("").figures().get(0))
                        .rows()
                        .get(0)
                        .get(4))
                .value();
    }

    @Test
    void aCalendarRepeatsWithItsSeedAndKeepsToItsRates() {
        CheckRates rates = new CheckRates(2, 0);
        Figure.Group calendar = (Figure.Group) new CheckCalendar(2000, 7).at(rates);
        assertThat(calendar)
                .isEqualTo(new CheckCalendar(2000, 7).at(rates))
                .isNotEqualTo(new CheckCalendar(2000, 8).at(rates));
        assertThat(((Figure.Values) calendar.figures().get(0)).values())
                .isSorted()
                .hasSizeBetween(3800, 4200);
        assertThat(((Figure.Values) calendar.figures().get(1)).values()).isEmpty();
    }
}
