package dev.millwright.policy.replacement;

import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.solver.Ages;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;

/** No planned work: corrective/(MTTF + repairTime). */
public record RunToFailure(Life life, double correctiveCost, double repairTime) implements Model {

    public RunToFailure {
        Parameter.notNegative("corrective", correctiveCost);
        Parameter.notNegative("repairTime", repairTime);
    }

    @Override
    public Plan solve() {
        double mean = Ages.meanLife(life);
        return Plan.of(Measure.COST_RATE, correctiveCost / (mean + repairTime))
                .figure("availability", "Availability", 1 / (1 + repairTime / mean))
                .figure("meanLife", "Mean time to failure", mean)
                .cycle(trial -> {
                    trial.pass(trial.lifeOf(life) + repairTime);
                    trial.add(correctiveCost);
                })
                .advise("Run to failure, and replace then.");
    }
}
