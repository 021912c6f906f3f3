package dev.millwright.policy.replacement;

import dev.millwright.policy.CostCurve;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Timetable;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;
import java.util.Optional;

/** Replace at the age where R falls to a set level. Costs do not move that age; given, they show what the rule costs. */
public record ReliabilityLimit(Life life, double reliability, Optional<AgeReplacement> costs) implements Model {

    public ReliabilityLimit {
        Parameter.require(reliability > 0 && reliability < 1, "reliability", "above 0 and below 1", reliability);
    }

    @Override
    public Plan solve() {
        double age = life.ageAtCumulativeHazard(-Math.log(reliability));
        Parameter.require(age > 0, "reliability", "below that of a new unit", reliability);
        return costs.map(priced -> priced(priced, age))
                .orElseGet(() -> unpriced(age))
                .figure("interval", "Interval", age)
                .tasks(Timetable.Clock.UNIT, Timetable.Tasks.replaceAt(age))
                .advise("Replace at age " + Figures.of(age) + ", by when " + Figures.of(100 * (1 - reliability))
                        + "% of units have failed.");
    }

    private Plan.Builder priced(AgeReplacement priced, double age) {
        return Plan.of(Measure.COST_RATE, priced.costRate(age))
                .figure("reliability", Measure.RELIABILITY.label(), reliability)
                .against("running to failure", priced.costRateWithout())
                .curve(new CostCurve("interval", priced::costRate, age, life.quantile(0.5), false))
                .cycle(trial -> priced.play(age, trial));
    }

    private Plan.Builder unpriced(double age) {
        return Plan.of(Measure.RELIABILITY, reliability)
                .curve(new CostCurve("interval", life::survival, age, life.quantile(0.5), false))
                .cycle(trial -> {
                    trial.add(trial.lifeOf(life) > age ? 1 : 0);
                    trial.pass(1);
                });
    }
}
