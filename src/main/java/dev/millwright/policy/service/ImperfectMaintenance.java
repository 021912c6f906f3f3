package dev.millwright.policy.service;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Trial;
import dev.millwright.reliability.Life;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * N − 1 services that each change the hazard, the effective age or the speed of time, and then a replacement:
 * ((N − 1)·preventive + replacement + Σ cost)/Σ length. It covers the models of Nakagawa; Nguyen and Murthy; Lin, Zuo
 * and Yam; Sheu and Chang; and Wang, Zhang and Yam.
 *
 * @param fixedLife the failure modes whose hazard the hazard and time factors leave alone
 */
public record ImperfectMaintenance(
        Life life,
        Optional<Life> fixedLife,
        ServiceEffect effect,
        Failures failures,
        CycleCosts costs,
        Schedule schedule)
        implements Model {

    @Override
    public Plan solve() {
        Chain chain = chain(failures);
        Cycle cycle = chain.best();
        Plan.Builder plan = chain.plan(cycle).against("replacing at every failure", costRateToFailure());
        if (cycle.first() > 0
                && (failures.majorProbability().last() > 0
                        || cycle.intervals().stream().allMatch(Double::isFinite))) {
            plan.cycle(trial -> play(cycle, trial));
        }
        if (failures.canBeMajor()
                && IntStream.range(0, cycle.periodsToPlay() - 1)
                        .anyMatch(k -> effect.age().at(k) > 0)) {
            plan.approximation(
                    "The formula hands on the age that a period was planned to reach, even when a major failure ended it"
                            + " early. The simulation hands on the age it did reach.");
        }
        return plan.advise(cycle.advice());
    }

    Chain chain(Failures given) {
        return new Chain(new HybridWear(life, fixedLife, effect, given), costs, schedule);
    }

    /** The first failure of any kind is paid for, and the unit replaced. */
    private double costRateToFailure() {
        Failures fatal = new Failures(ByAge.constant(1), failures.meanCost(life.quantile(0.5)), ByAge.constant(0));
        return chain(fatal).totals(List.of(POSITIVE_INFINITY)).rate();
    }

    private void play(Cycle cycle, Trial trial) {
        double age = 0;
        double factor = 1;
        double speed = 1;
        for (int k = 0; k < cycle.periodsToPlay(); k++) {
            double end = playPeriod(age, age + cycle.interval(k), factor, speed, trial);
            trial.pass(end - age);
            age = effect.age().at(k) * end;
            factor *= effect.hazard().at(k);
            speed *= effect.time().at(k);
        }
        trial.add(cycle.plannedCostToPlay(costs));
    }

    /** Gives the effective age at which the period ended. */
    private double playPeriod(double start, double planned, double factor, double speed, Trial trial) {
        double age = start;
        while (true) {
            double fixed = fixedLife.isPresent() ? trial.failureAfter(fixedLife.get(), age) : POSITIVE_INFINITY;
            age = Math.min(fixed, trial.failureAfter(life, speed * age, factor) / speed);
            if (age >= planned) {
                return planned;
            }
            if (trial.happens(failures.majorProbability().at(age))) {
                trial.add(failures.majorCost());
                return age;
            }
            trial.add(failures.repairCost().at(age));
        }
    }
}
