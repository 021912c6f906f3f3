package dev.millwright.policy.inspection;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.CostCurve;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.NoOptimum;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Timetable;
import dev.millwright.policy.Trial;
import dev.millwright.policy.solver.Optimum;
import dev.millwright.policy.solver.Search;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;

/**
 * A machine earns until it fails, and stands idle until the next inspection, which leaves it as new. Maximise
 * (incomeRate·∫₀ᵀR − corrective·F(T) − inspection)/T (Campanella).
 */
public record ProfitInspection(Life life, double inspectionCost, double correctiveCost, double incomeRate)
        implements Model {

    public ProfitInspection {
        Parameter.positive("inspection", inspectionCost);
        Parameter.notNegative("corrective", correctiveCost);
        Parameter.notNegative("incomeRate", incomeRate);
    }

    private double profitRate(double interval) {
        return (incomeRate * life.meanUpTo(interval)
                        - correctiveCost * life.failureProbability(interval)
                        - inspectionCost)
                / interval;
    }

    @Override
    public Plan solve() {
        Optimum best = Search.least(interval -> -profitRate(interval), Search.grid(life), 0);
        Plan.Builder plan = Plan.of(Measure.PROFIT_RATE, 0 - best.value())
                .figure("interval", "Interval", best.exists() ? best.at() : POSITIVE_INFINITY)
                .curve(CostCurve.around("interval", this::profitRate, best.at(), life));
        if (!best.exists()) {
            return plan.noOptimum(
                            best.at() == 0
                                    ? NoOptimum.why(life, 0)
                                    : "There is no finite optimum: at every interval the income is less than the inspections and repairs cost.")
                    .advise("Do not inspect.");
        }
        return plan.cycle(trial -> play(best.at(), trial))
                .tasks(Timetable.Clock.UNIT, Timetable.Tasks.every(Timetable.Kind.INSPECT, best.at(), 0))
                .advise("Inspect every " + Figures.of(best.at()) + ", and repair the machine if it has failed.");
    }

    private void play(double interval, Trial trial) {
        double failure = trial.lifeOf(life);
        trial.add(
                incomeRate * Math.min(failure, interval) - (failure < interval ? correctiveCost : 0) - inspectionCost);
        trial.pass(interval);
    }
}
