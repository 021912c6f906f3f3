package dev.millwright.policy.replacement;

import dev.millwright.policy.IntervalPolicy;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Timetable;
import dev.millwright.policy.Trial;
import dev.millwright.policy.solver.Ages;
import dev.millwright.policy.solver.Optimum;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;

/** Replace at age T or at failure, whichever comes first (Barlow and Hunter, 1960). */
public record AgeReplacement(Life life, double preventiveCost, double correctiveCost) implements IntervalPolicy {

    public AgeReplacement {
        Parameter.positive("preventive", preventiveCost);
        Parameter.notNegative("corrective", correctiveCost);
    }

    @Override
    public double costRate(double age) {
        return (preventiveCost * life.survival(age) + correctiveCost * life.failureProbability(age))
                / life.meanUpTo(age);
    }

    @Override
    public double costRateWithout() {
        return correctiveCost / Ages.meanLife(life);
    }

    @Override
    public void play(double age, Trial trial) {
        double failure = trial.lifeOf(life);
        trial.add(failure < age ? correctiveCost : preventiveCost);
        trial.pass(Math.min(failure, age));
    }

    @Override
    public Plan solve() {
        Optimum best = optimum();
        return planAt(best, this::costRate)
                .figure("failureProbability", "Chance of failing first", life.failureProbability(best.at()))
                .against("running to failure", costRateWithout())
                .cycle(trial -> play(best.at(), trial))
                .tasks(Timetable.Clock.UNIT, Timetable.Tasks.replaceAt(best.at()))
                .advise(
                        best.exists()
                                ? "Replace at age " + Figures.of(best.at()) + ", or at failure if that comes first."
                                : "Run to failure.");
    }
}
