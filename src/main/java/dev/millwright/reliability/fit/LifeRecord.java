package dev.millwright.reliability.fit;

import dev.millwright.reliability.Parameter;

/**
 * What is known of the life of one unit, or of several alike.
 *
 * @param entry the age at which it came under observation; had it failed earlier, there would be no record of it
 * @param lastWorking the greatest age at which it is known to have worked
 * @param failedBy the least age at which it is known to have failed; infinite if it has not
 */
public record LifeRecord(double entry, double lastWorking, double failedBy, int count) {

    public LifeRecord {
        Parameter.notNegative("age", lastWorking);
        Parameter.notNegative("entry", entry);
        Parameter.require(entry <= lastWorking, "entry", "no later than the age last seen working", entry);
        Parameter.require(
                failedBy >= lastWorking, "age at failure", "no less than the age last seen working", failedBy);
        Parameter.positive("count", count);
    }

    public static LifeRecord failure(double age) {
        return new LifeRecord(0, age, age, 1);
    }

    /** A unit that is still running, or was taken out while it worked. */
    public static LifeRecord survivor(double age) {
        return new LifeRecord(0, age, Double.POSITIVE_INFINITY, 1);
    }

    public static LifeRecord failureBetween(double lastWorking, double failedBy) {
        return new LifeRecord(0, lastWorking, failedBy, 1);
    }

    public LifeRecord enteredAt(double age) {
        return new LifeRecord(age, lastWorking, failedBy, count);
    }

    public LifeRecord times(int units) {
        return new LifeRecord(entry, lastWorking, failedBy, units);
    }

    public boolean failed() {
        return failedBy < Double.POSITIVE_INFINITY;
    }

    /** Whether it failed at an age known only to lie between two inspections. */
    public boolean failedUnseen() {
        return failed() && failedBy > lastWorking;
    }

    /** The age at which the record ends: when the failure was found, or when the unit was last seen. */
    public double age() {
        return failed() ? failedBy : lastWorking;
    }
}
