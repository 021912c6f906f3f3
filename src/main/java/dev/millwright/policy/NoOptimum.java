package dev.millwright.policy;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.policy.solver.Search;
import dev.millwright.reliability.Life;

/** Says why a cost has no least value at any finite interval. */
public final class NoOptimum {

    private NoOptimum() {}

    /** The reason, given the end (0 or infinity) towards which the cost falls. */
    public static String why(Life life, double end) {
        if (end == 0) {
            return "There is no finite optimum: the cost keeps falling as the interval shrinks to nothing, so look for a cost or a time that is set too low.";
        }
        double young = life.hazard(life.quantile(0.001));
        double middle = life.hazard(life.quantile(0.5));
        String cause;
        if (!Search.beats(young, middle)) {
            cause = "the hazard does not rise with age, so a new unit is no safer than an old one";
        } else if (life.hazard(POSITIVE_INFINITY) < middle) {
            cause =
                    "this life's hazard falls again at great ages, and planned work does not repay its cost in the long run";
        } else {
            cause = "planned work costs more than the failures it prevents";
        }
        return "There is no finite optimum: " + cause + ".";
    }
}
