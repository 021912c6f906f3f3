package dev.millwright.policy.replacement;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.IntervalPolicy;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Timetable;
import dev.millwright.policy.Trial;
import dev.millwright.policy.solver.Ages;
import dev.millwright.policy.solver.Optimum;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;

/** Replace every T, and in between repair failures without making the unit younger (Barlow and Hunter, 1960). */
public record MinimalRepair(Life life, double replacementCost, double repairCost) implements IntervalPolicy {

    public MinimalRepair {
        Parameter.positive("replacement", replacementCost);
        Parameter.positive("minimalRepair", repairCost);
    }

    @Override
    public double costRate(double interval) {
        return (replacementCost + repairCost * life.cumulativeHazard(interval)) / interval;
    }

    @Override
    public double costRateWithout() {
        return repairCost * life.hazard(POSITIVE_INFINITY);
    }

    @Override
    public void play(double interval, Trial trial) {
        trial.add(replacementCost + repairCost * trial.failuresBetween(life, 0, interval, 1));
        trial.pass(interval);
    }

    @Override
    public Plan solve() {
        Optimum best = optimum();
        return planAt(best, this::costRate)
                .against(
                        "renewing at every failure (one repair and one replacement each)",
                        (replacementCost + repairCost) / Ages.meanLife(life))
                .tasks(Timetable.Clock.UNIT, Timetable.Tasks.replaceAt(best.at()))
                .advise(
                        best.exists()
                                ? "Replace at age " + Figures.of(best.at()) + ", and repair any failure before then."
                                : "Repair each failure, and never replace.");
    }
}
