package dev.millwright.policy.repair;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.CostCurve;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Trial;
import dev.millwright.policy.solver.Ages;
import dev.millwright.policy.solver.Optimum;
import dev.millwright.policy.solver.Search;
import dev.millwright.policy.solver.ThinnedLife;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;
import java.util.Optional;

/**
 * At each failure the repair is estimated. It is done, minimally, if the estimate is under a limit L; otherwise the unit
 * is replaced. With p the chance of an estimate over L, a unit lasts ∫R^p and its repairs add up to E[estimate; under
 * L]/p. A limit on time also stops the unit while the work is done.
 *
 * @param estimate the distribution of a repair's cost, or of its time
 * @param times what time costs, if the estimate is a time
 */
public record RepairLimit(Life life, Life estimate, double replacementCost, Optional<Times> times) implements Model {

    /** The cost of repair work and of a stopped unit, each per unit time, and how long a replacement takes. */
    public record Times(double repairRate, double downtimeCost, double replacementTime) {

        public Times {
            Parameter.notNegative("repairRate", repairRate);
            Parameter.notNegative("downtime", downtimeCost);
            Parameter.notNegative("replacementTime", replacementTime);
        }
    }

    public RepairLimit {
        Parameter.positive("replacement", replacementCost);
    }

    private double costRate(double limit) {
        double over = limit == 0 ? 1 : estimate.survival(limit);
        if (over < 1e-12) {
            return costRateWithout();
        }
        double repairs = Math.max(0, estimate.meanUpTo(limit) - limit * over) / over;
        double working = new ThinnedLife(life, over).mean();
        return (wholeReplacementCost() + costOf(repairs)) / (working + replacementTime() + timeOf(repairs));
    }

    @Override
    public Plan solve() {
        Optimum best = Search.least(this::costRate, Search.grid(estimate), costRateWithout());
        double limit = best.at();
        Plan.Builder plan = Plan.of(Measure.COST_RATE, best.value())
                .figure("limit", "Repair limit", limit)
                .figure(
                        "repairProbability",
                        "Share of failures repaired",
                        limit == 0 ? 0 : estimate.failureProbability(limit))
                .against("replacing at every failure", costRate(0))
                .curve(CostCurve.around("limit", this::costRate, limit, estimate));
        if (limit == POSITIVE_INFINITY) {
            return plan.noOptimum(
                            "There is no finite optimum: no repair is dear enough for a replacement to pay in the long run.")
                    .advise("Repair each failure, and never replace.");
        }
        return plan.cycle(trial -> play(limit, trial))
                .advise(
                        limit == 0
                                ? "Replace at every failure: no repair pays."
                                : "Repair if the estimated " + (times.isPresent() ? "time" : "cost") + " is under "
                                        + Figures.of(limit) + ", and otherwise replace.");
    }

    private double costRateWithout() {
        double mean = Ages.meanLife(estimate);
        return costOf(mean) / (1 / life.hazard(POSITIVE_INFINITY) + timeOf(mean));
    }

    private double costOf(double estimated) {
        return estimated
                * times.map(given -> given.repairRate() + given.downtimeCost()).orElse(1.0);
    }

    private double timeOf(double estimated) {
        return times.isPresent() ? estimated : 0;
    }

    private double replacementTime() {
        return times.map(Times::replacementTime).orElse(0.0);
    }

    private double wholeReplacementCost() {
        return replacementCost
                + replacementTime() * times.map(Times::downtimeCost).orElse(0.0);
    }

    private void play(double limit, Trial trial) {
        double age = trial.lifeOf(life);
        for (double estimated = trial.lifeOf(estimate); estimated < limit; estimated = trial.lifeOf(estimate)) {
            trial.add(costOf(estimated));
            trial.pass(timeOf(estimated));
            age = trial.failureAfter(life, age);
        }
        trial.add(wholeReplacementCost());
        trial.pass(age + replacementTime());
    }
}
