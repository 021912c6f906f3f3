package dev.millwright.policy.service;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Trial;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;

/**
 * Each failure of the mode that no service removes multiplies the other mode's hazard from the next service on (Castro,
 * 2009): ((N − 1)·preventive + replacement + fixedRepair·H₀(NT) + minimalRepair·H(T)·Σₖ e^((damageFactor − 1)·H₀(kT)))/(NT).
 */
public record DamagingModes(
        Life life, Life fixedLife, double repairCost, double fixedRepairCost, double damageFactor, CycleCosts costs)
        implements Model {

    public DamagingModes {
        Parameter.positive("minimalRepair", repairCost);
        Parameter.notNegative("fixedRepair", fixedRepairCost);
        Parameter.require(
                damageFactor >= 1 && Double.isFinite(damageFactor), "damageFactor", "1 or more", damageFactor);
    }

    @Override
    public Plan solve() {
        double fixed = fixedRepairCost == 0 ? 0 : fixedRepairCost * fixedLife.hazard(POSITIVE_INFINITY);
        return new TwoModes(life, fixedLife, costs, this::repairs, fixed + repairCost * life.hazard(POSITIVE_INFINITY))
                .solve(repairCost, cycle -> trial -> play(cycle, trial));
    }

    private double repairs(int periods, double interval) {
        double damage = 1;
        for (int k = 1; k < periods; k++) {
            damage += Math.exp((damageFactor - 1) * fixedLife.cumulativeHazard(k * interval));
        }
        return fixedRepairCost * fixedLife.cumulativeHazard(periods * interval)
                + repairCost * life.cumulativeHazard(interval) * damage;
    }

    private void play(Cycle cycle, Trial trial) {
        double interval = cycle.first();
        double factor = 1;
        for (int k = 0; k < cycle.periodsToPlay(); k++) {
            int damaging = trial.failuresBetween(fixedLife, k * interval, (k + 1) * interval, 1);
            trial.add(fixedRepairCost * damaging + repairCost * trial.failuresBetween(life, 0, interval, factor));
            trial.pass(interval);
            factor *= Math.pow(damageFactor, damaging);
        }
        trial.add(cycle.plannedCostToPlay(costs));
    }
}
