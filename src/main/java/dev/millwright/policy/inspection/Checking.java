package dev.millwright.policy.inspection;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.CostCurve;
import dev.millwright.policy.Figure;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Timetable;
import dev.millwright.policy.Trial;
import dev.millwright.policy.solver.Ages;
import dev.millwright.policy.solver.Search;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A failure stays hidden until the next check (Barlow, Hunter and Proschan, 1963). Minimise inspection·E[checks] +
 * downtime·E[time undetected]; or, given the cost of the repair, that plus the repair per unit of cycle time.
 */
public record Checking(Life life, double inspectionCost, double downtimeCost, OptionalDouble correctiveCost)
        implements Model {

    public Checking {
        Parameter.positive("inspection", inspectionCost);
        Parameter.positive("downtime", downtimeCost);
        Parameter.notNegative("corrective", correctiveCost.orElse(0));
    }

    @Override
    public Plan solve() {
        if (correctiveCost.isEmpty()) {
            CheckSequence checks = CheckSequence.best(life, inspectionCost / downtimeCost);
            return plan(Plan.of(Measure.EXPECTED_COST, cost(checks)), checks);
        }
        if (!Search.beats(inspectionCost + correctiveCost.getAsDouble(), downtimeCost * Ages.meanLife(life))) {
            return Plan.of(Measure.COST_RATE, downtimeCost)
                    .figure("interval", "Interval", POSITIVE_INFINITY)
                    .figure(new Figure.Values("times", "Check at ages", List.of()))
                    .noOptimum(
                            "There is no finite optimum: one check and the repair cost more than a whole life's worth of downtime.")
                    .advise("Do not check.");
        }
        CheckSequence checks = cheapestPerUnitTime();
        return plan(
                Plan.of(Measure.COST_RATE, costRate(checks))
                        .figure("expectedCost", "Cost of one cycle", cost(checks))
                        .against("never checking", downtimeCost),
                checks);
    }

    /** Dinkelbach's iteration: at the best rate r, the best checks are those for a downtime that costs r less. */
    private CheckSequence cheapestPerUnitTime() {
        double rate = correctiveCost.orElse(0) / Ages.meanLife(life);
        for (int round = 0; ; round++) {
            CheckSequence checks = CheckSequence.best(life, inspectionCost / (downtimeCost - rate));
            double reached = costRate(checks);
            if (Math.abs(reached - rate) <= 1e-7 * (downtimeCost - rate) || round == 60) {
                return checks;
            }
            rate = reached < downtimeCost ? reached : (rate + downtimeCost) / 2;
        }
    }

    private double cost(CheckSequence checks) {
        return cost(checks.meanChecks(), checks.meanUndetected());
    }

    private double cost(double checks, double undetected) {
        return inspectionCost * checks + downtimeCost * undetected + correctiveCost.orElse(0);
    }

    private double costRate(CheckSequence checks) {
        return cost(checks) / (Ages.meanLife(life) + checks.meanUndetected());
    }

    /** The measure when every age is stretched so that the first check falls at this one. */
    private double stretched(CheckSequence checks, double first) {
        double stretch = first / checks.age(0);
        double count = 0;
        double found = 0;
        double age = 0;
        double survival = 1;
        for (int i = 0; survival > 1e-12; i++) {
            if (i > 1_000_000) {
                return POSITIVE_INFINITY;
            }
            double next = stretch * checks.age(i);
            count += survival;
            found += survival * (next - age);
            age = next;
            survival = life.survival(age);
        }
        return cost(count, found - life.meanUpTo(age)) / (correctiveCost.isEmpty() ? 1 : found);
    }

    private Plan plan(Plan.Builder plan, CheckSequence checks) {
        List<Double> times = checks.listed();
        return plan.figure(new Figure.Values("times", "Check at ages", times))
                .figure("expectedChecks", "Mean number of checks", checks.meanChecks())
                .figure("timeUndetected", "Mean time undetected", checks.meanUndetected())
                .curve(CostCurve.around("first age", first -> stretched(checks, first), checks.age(0), life))
                .cycle(trial -> play(checks, trial))
                .tasks(Timetable.Clock.UNIT, done -> Timetable.Tasks.task(Timetable.Kind.INSPECT, checks.age(done), 1))
                .advise("Check at ages " + Inspection.opening(times) + ", starting again at each renewal.");
    }

    private void play(CheckSequence checks, Trial trial) {
        double failure = trial.lifeOf(life);
        long index = checks.indexFinding(failure);
        double found = checks.age(index);
        trial.add(inspectionCost * (double) (index + 1) + downtimeCost * (found - failure) + correctiveCost.orElse(0));
        trial.pass(correctiveCost.isEmpty() ? 1 : found);
    }
}
