package dev.millwright.decision;

import dev.millwright.plant.Costs;
import dev.millwright.plant.Upkeep;
import dev.millwright.plant.Words;
import dev.millwright.policy.InspectionPlan;
import dev.millwright.prognosis.RemainingLife;
import dev.millwright.reliability.Life;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The inspections and work that an asset's life, costs and policy call for, whatever its condition. */
final class Routine {

    static final String POLICY = "policy";

    /** The share of its age that a service leaves an asset with, where neither the event nor the policy says. */
    private static final double USUAL_AGE_FACTOR = 0.5;

    /** Wear-out inspections crowd ever closer. They stop doing so at this share of the gap between the first two. */
    private static final double CLOSEST = 0.1;

    private final @Nullable ClassLife fit;
    private final @Nullable Life life;
    private final @Nullable Costs costs;
    private final @Nullable InspectionPlan plan;

    /** Planned work, due at these running hours. */
    record Work(String what, double hours, Concern concern) {}

    Routine(Upkeep upkeep, @Nullable ClassLife fit) {
        this.fit = fit;
        life = fit != null ? fit.life() : upkeep.life();
        costs = upkeep.costs();
        plan = life == null || costs == null || costs.inspection() == null
                ? null
                : new InspectionPlan(life, costs.inspection(), costs.preventive(), costs.corrective());
    }

    @Nullable
    ClassLife fit() {
        return fit;
    }

    @Nullable
    Costs costs() {
        return costs;
    }

    boolean inspects() {
        return plan != null && plan.pays();
    }

    /** The age of the last planned inspection at or before this age, or 0. */
    double inspectionBy(double age) {
        long count = plan == null ? 0 : plan.countBy(age);
        return plan == null || count == 0 ? 0 : plan.age(count);
    }

    /** The age of the planned inspection that follows one at this age; infinite if there is none. */
    double inspectionAfter(double age) {
        if (plan == null || !plan.pays()) {
            return Double.POSITIVE_INFINITY;
        }
        long count = plan.countBy(age);
        double next = plan.age(count + 1);
        // A refit shifts the whole sequence, which must not bring a second inspection on the heels of the last.
        if (next - age < (next - inspectionBy(age)) / 2) {
            next = plan.age(count + 2);
        }
        return Math.max(next, age + CLOSEST * (plan.age(2) - plan.age(1)));
    }

    String inspectionReason(double age) {
        return "the planned inspection at " + Words.number(age) + " running hours is due" + basis();
    }

    Optional<Work> nextWork(Cycle cycle) {
        return Optional.empty();
    }

    double ageFactor(Cycle cycle) {
        return USUAL_AGE_FACTOR;
    }

    Optional<RemainingLife> remainingLife(double age) {
        return Optional.ofNullable(life).map(known -> RemainingLife.of(known, age));
    }

    /** What an hour of life is worth: the price of a planned renewal, spread over the life that it buys. */
    double valueOfAnHour(Costs prices, double thisLife) {
        double hours = life == null ? thisLife : life.mean();
        return hours > 0 ? prices.preventive() / hours : 0;
    }

    private String basis() {
        return fit == null
                ? ""
                : ", by the life refitted from its class (failures: %s, lives: %s, mean life %s)"
                        .formatted(
                                fit.failures(),
                                fit.units(),
                                Words.span(fit.life().mean()));
    }
}
