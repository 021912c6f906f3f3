package dev.millwright.policy.service;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Trial;
import dev.millwright.policy.solver.Ages;
import dev.millwright.policy.solver.Quadrature;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Wear that no service removes also drives the wear that one does (Zequeira and Bérenguer, 2006). At t into a period
 * that began at age kT the hazard is h₀(kT + t) + h(t) + (coupling + wearCoupling·h(t))·h₀(kT + t).
 */
public record CoupledModes(
        Life life, Life fixedLife, double repairCost, double coupling, double wearCoupling, CycleCosts costs)
        implements Model {

    private static final int CEILING_SAMPLES = 200;
    private static final int TERMS = 10;

    public CoupledModes {
        Parameter.positive("minimalRepair", repairCost);
        Parameter.notNegative("coupling", coupling);
        Parameter.notNegative("wearCoupling", wearCoupling);
    }

    @Override
    public Plan solve() {
        double own = life.hazard(POSITIVE_INFINITY);
        double fixed = fixedLife.hazard(POSITIVE_INFINITY);
        double without = repairCost * (own + (1 + coupling + (wearCoupling == 0 ? 0 : wearCoupling * own)) * fixed);
        return new TwoModes(
                        life,
                        fixedLife,
                        costs,
                        (periods, interval) -> repairCost * failures(periods, interval),
                        without)
                .solve(repairCost, this::player);
    }

    private double failures(int periods, double interval) {
        double apart = (1 + coupling) * fixedLife.cumulativeHazard(periods * interval)
                + periods * life.cumulativeHazard(interval);
        if (wearCoupling == 0 || apart == POSITIVE_INFINITY) {
            return apart;
        }
        DoubleUnaryOperator together = t -> life.hazard(t) * fixedHazards(periods, interval, t);
        return apart + wearCoupling * Quadrature.integrate(together, 0, Ages.onset(life), interval);
    }

    /** Σ h₀(kT + t) over the periods. A long sum is ended by the Euler-Maclaurin formula, so that its work is bounded. */
    private double fixedHazards(int periods, double interval, double t) {
        IntToDoubleFunction term = k -> fixedLife.hazard(k * interval + t);
        int summed = periods > 4 * TERMS ? TERMS : periods;
        double sum = 0;
        for (int k = 0; k < summed; k++) {
            sum += term.applyAsDouble(k);
        }
        if (summed == periods) {
            return sum;
        }
        double rest = fixedLife.cumulativeHazard((periods - 0.5) * interval + t)
                - fixedLife.cumulativeHazard((summed - 0.5) * interval + t);
        double bend = term.applyAsDouble(periods)
                - term.applyAsDouble(periods - 1)
                - term.applyAsDouble(summed)
                + term.applyAsDouble(summed - 1);
        return sum + rest / interval - bend / 24;
    }

    /** A level that h₀ stays under during a period, to thin candidate failures against. */
    private double ceiling(int period, double interval) {
        return 1.05
                * IntStream.rangeClosed(0, CEILING_SAMPLES)
                        .mapToDouble(i -> fixedLife.hazard((period + (double) i / CEILING_SAMPLES) * interval))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0);
    }

    private Consumer<Trial> player(Cycle cycle) {
        double[] ceilings = IntStream.range(0, cycle.periodsToPlay())
                .mapToDouble(k -> ceiling(k, cycle.first()))
                .toArray();
        return trial -> play(cycle, ceilings, trial);
    }

    private void play(Cycle cycle, double[] ceilings, Trial trial) {
        double interval = cycle.first();
        for (int k = 0; k < ceilings.length; k++) {
            int failures = trial.failuresBetween(life, 0, interval, 1)
                    + trial.failuresBetween(fixedLife, k * interval, (k + 1) * interval, 1 + coupling);
            double factor = wearCoupling * ceilings[k];
            for (double t = trial.failureAfter(life, 0, factor);
                    t < interval;
                    t = trial.failureAfter(life, t, factor)) {
                failures += trial.happens(fixedLife.hazard(k * interval + t) / ceilings[k]) ? 1 : 0;
            }
            trial.add(repairCost * failures);
            trial.pass(interval);
        }
        trial.add(cycle.plannedCostToPlay(costs));
    }
}
