package dev.millwright.policy.spares;

import dev.millwright.reliability.Parameter;
import java.util.Optional;

/** The rates, per unit time, at which one filter moves between the store, work and the repair shop. */
public record Rates(
        double install,
        double remove,
        double failStored,
        double failWorking,
        double repairToStore,
        double repairToWork,
        Optional<SecondMembrane> second) {

    /** A second working state: the rate of entering it from the first, and of leaving it for the store and the shop. */
    public record SecondMembrane(double switchover, double remove, double fail) {

        public SecondMembrane {
            Parameter.notNegative("switchover", switchover);
            Parameter.notNegative("removeSecond", remove);
            Parameter.notNegative("failSecond", fail);
            Parameter.positive("removeSecond plus failSecond", remove + fail);
        }
    }

    public Rates {
        Parameter.notNegative("install", install);
        Parameter.notNegative("remove", remove);
        Parameter.notNegative("failStored", failStored);
        Parameter.notNegative("failWorking", failWorking);
        Parameter.notNegative("repairToStore", repairToStore);
        Parameter.notNegative("repairToWork", repairToWork);
    }
}
