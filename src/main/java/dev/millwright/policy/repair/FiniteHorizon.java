package dev.millwright.policy.repair;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.Figure;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Plot;
import dev.millwright.policy.Trial;
import dev.millwright.policy.replacement.AgeReplacement;
import dev.millwright.policy.solver.Ages;
import dev.millwright.policy.solver.Search;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * With time t left to run, choose the next replacement age after each renewal (Barlow and Proschan, 1965). The least
 * mean cost V(t) is the least over T of ∫₀ᵀ(corrective + V(t − x))dF(x) + R(T)·(preventive + V(t − T)), where T = t
 * plans no replacement and has no second term. It is found by dynamic programming on an even grid.
 */
public record FiniteHorizon(Life life, double preventiveCost, double correctiveCost, double horizon) implements Model {

    private static final int FEWEST_STEPS = 2000;
    private static final int MOST_STEPS = 20_000;
    private static final int STEPS_PER_CYCLE = 100;
    private static final int ROWS = 10;

    /** For each number of steps left: the least cost, and the best age, which is infinite where none is planned. */
    private record Solution(double step, List<Double> costs, List<Double> ages) {

        int stepsIn(double left) {
            return (int) Math.round(left / step);
        }
    }

    public FiniteHorizon {
        Parameter.positive("preventive", preventiveCost);
        Parameter.notNegative("corrective", correctiveCost);
        Parameter.positive("horizon", horizon);
    }

    @Override
    public Plan solve() {
        double cycle = Math.min(
                Ages.meanLife(life),
                new AgeReplacement(life, preventiveCost, correctiveCost)
                        .optimum()
                        .at());
        Parameter.require(
                horizon <= 1000 * cycle,
                "horizon",
                "at most 1,000 replacement cycles (use age-replacement for more)",
                horizon);
        int steps = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, STEPS_PER_CYCLE * horizon / cycle));
        Solution best = solve(steps, true);
        double first = best.ages().get(steps);
        List<List<Figure>> rows = IntStream.range(0, ROWS)
                .mapToDouble(row -> horizon * (ROWS - row) / ROWS)
                .mapToObj(left -> List.of(
                        Figure.of("timeLeft", "Time left", left),
                        Figure.of("interval", "Replace at age", best.ages().get(best.stepsIn(left))),
                        Figure.of("expectedCost", "Expected cost", best.costs().get(best.stepsIn(left)))))
                .toList();
        Plan.Builder plan = Plan.of(Measure.EXPECTED_COST, best.costs().get(steps))
                .figure("interval", "First interval", first)
                .figure("resolution", "Ages are found to within", best.step())
                .figure(new Figure.Table("schedule", "After a renewal", rows))
                .against("running to failure", solve(steps, false).costs().get(steps))
                .plot(plot("Least expected cost", "Cost", left -> best.costs().get(best.stepsIn(left))))
                .cycle(trial -> play(best, trial));
        if (first == POSITIVE_INFINITY) {
            return plan.noOptimum("No replacement of the first unit repays its cost within the horizon.")
                    .advise("Run to failure.");
        }
        return plan.plot(plot("Best replacement age", "Age", left -> best.ages().get(best.stepsIn(left))))
                .advise("Replace the first unit at age " + Figures.of(first)
                        + ". After each renewal, choose again by the time left.");
    }

    private Plot plot(String title, String axis, DoubleUnaryOperator function) {
        return new Plot(title, "Time left", axis, List.of(Plot.Line.of(axis, function, 0, horizon)));
    }

    private Solution solve(int steps, boolean planning) {
        double step = horizon / steps;
        int reach = (int) Math.min(steps, Math.ceil(life.ageAtCumulativeHazard(Ages.CERTAIN) / step));
        double[] survival = IntStream.rangeClosed(0, reach)
                .mapToDouble(i -> i == 0 ? 1 : life.survival(i * step))
                .toArray();
        // The failures within a step are shared between its ends so that their mean time is kept.
        double[] average = IntStream.range(0, reach)
                .mapToDouble(i -> (life.meanUpTo((i + 1) * step) - life.meanUpTo(i * step)) / step)
                .toArray();
        double[] costs = new double[steps + 1];
        double[] ages = new double[steps + 1];
        Arrays.fill(ages, POSITIVE_INFINITY);
        for (int left = 1; left <= steps; left++) {
            // The unknown V(left) stands on both sides with weight 1 − average[0]; it is still 0 in the sum, and
            // divided out after.
            double failures = 0;
            double least = POSITIVE_INFINITY;
            int best = 0;
            for (int i = 1; i <= Math.min(left, reach); i++) {
                failures += (survival[i - 1] - average[i - 1]) * (correctiveCost + costs[left - i + 1])
                        + (average[i - 1] - survival[i]) * (correctiveCost + costs[left - i]);
                double replacing = failures + survival[i] * (preventiveCost + costs[left - i]);
                if (replacing < least) {
                    least = replacing;
                    best = i;
                }
            }
            boolean replaces = planning && Search.beats(least, failures);
            costs[left] = (replaces ? least : failures) / average[0];
            ages[left] = replaces ? best * step : POSITIVE_INFINITY;
        }
        return new Solution(
                step,
                Arrays.stream(costs).boxed().toList(),
                Arrays.stream(ages).boxed().toList());
    }

    private void play(Solution best, Trial trial) {
        double left = horizon;
        while (true) {
            double planned = best.ages().get(best.stepsIn(left));
            double failure = trial.lifeOf(life);
            left -= Math.min(planned, failure);
            if (left <= 0) {
                trial.pass(1);
                return;
            }
            trial.add(failure < planned ? correctiveCost : preventiveCost);
        }
    }
}
