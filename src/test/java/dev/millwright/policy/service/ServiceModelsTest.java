package dev.millwright.policy.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.millwright.policy.Figure;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Simulation;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ServiceModelsTest {

    private static final Life LIFE = new Weibull(2.2, 100);
    private static final CycleCosts COSTS = new CycleCosts(1, 12);
    private static final Factors AGE = Factors.of(0.3, 0.5, 0.7, 1);

    private static ImperfectMaintenance model(Failures failures, Schedule schedule) {
        return new ImperfectMaintenance(
                LIFE,
                Optional.empty(),
                new ServiceEffect(Factors.of(1.1), AGE, Factors.of(1)),
                failures,
                COSTS,
                schedule);
    }

    private static List<Double> values(Plan plan, String key) {
        return plan.figures().stream()
                .filter(figure -> figure.key().equals(key))
                .map(figure -> ((Figure.Values) figure).values())
                .findFirst()
                .orElseThrow();
    }

    private static void assertEachIntervalIsBest(Plan plan, Chain chain) {
        List<Double> best = values(plan, "intervals");
        assertThat(best).hasSizeGreaterThan(2);
        for (int k = 0; k < best.size(); k++) {
            for (double factor : new double[] {0.995, 1.005}) {
                List<Double> moved = new ArrayList<>(best);
                moved.set(k, best.get(k) * factor);
                assertThat(chain.totals(moved).rate()).isGreaterThan(plan.value());
            }
        }
    }

    @Test
    void majorFailuresWithAgeReductionAreOptimisedAndFlaggedAsApproximate() {
        ImperfectMaintenance model =
                model(new Failures(ByAge.constant(0.8), 15, ByAge.constant(4)), new Schedule.Sequential());
        Plan plan = model.solve();
        assertEachIntervalIsBest(plan, model.chain(model.failures()));
        assertThat(plan.approximation()).isPresent();
        // A period cut short hands on a younger unit than the formula takes it to.
        assertThat(plan.simulate(1).orElseThrow().high()).isBetween(0.9 * plan.value(), plan.value());
    }

    @Test
    void ageReductionSimulatesToItsFormulaOnceThatIsConditioned() {
        AgeReduction model = new AgeReduction(LIFE, AGE, 15, COSTS);
        Plan plan = model.solve();
        assertEachIntervalIsBest(plan, model.chain());
        List<Double> ages = values(plan, "ages");
        double cost = 12 + ages.size() - 1;
        double length = 0;
        for (int k = 0; k < ages.size(); k++) {
            double start = k == 0 ? 0 : AGE.at(k - 1) * ages.get(k - 1);
            cost += 15 * (1 - LIFE.survival(ages.get(k)) / LIFE.survival(start));
            length += (LIFE.meanUpTo(ages.get(k)) - LIFE.meanUpTo(start)) / LIFE.survival(start);
        }
        Simulation simulation = plan.simulate(1).orElseThrow();
        assertThat(cost / length).isBetween(simulation.low(), simulation.high());
        assertThat(simulation.covers(plan.value())).isFalse();
    }

    @Test
    void aGivenHazardLimitEndsEveryPeriod() {
        List<Double> ages = values(
                model(
                                new Failures(ByAge.constant(0), 0, ByAge.constant(4)),
                                new Schedule.HazardLimit(OptionalDouble.of(0.02)))
                        .solve(),
                "ages");
        assertThat(ages).hasSizeGreaterThan(1);
        for (int k = 0; k < ages.size(); k++) {
            assertThat(Math.pow(1.1, k) * LIFE.hazard(ages.get(k))).isCloseTo(0.02, within(1e-12));
        }
    }
}
