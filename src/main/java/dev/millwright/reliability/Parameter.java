package dev.millwright.reliability;

/** Checks on the parameters of a life or a policy. Each names the field, and none lets NaN through. */
public final class Parameter {

    private Parameter() {}

    public static double finite(String name, double value) {
        return require(Double.isFinite(value), name, "a finite number", value);
    }

    public static double positive(String name, double value) {
        return require(value > 0 && Double.isFinite(value), name, "above 0", value);
    }

    public static double notNegative(String name, double value) {
        return require(value >= 0 && Double.isFinite(value), name, "0 or more", value);
    }

    public static double fraction(String name, double value) {
        return require(value >= 0 && value <= 1, name, "from 0 to 1", value);
    }

    /** Refuses the value unless the rule holds: "{name} must be {rule}, but is {value}". */
    public static double require(boolean holds, String name, String rule, double value) {
        if (!holds) {
            String found = value == (long) value ? Long.toString((long) value) : Double.toString(value);
            throw new IllegalArgumentException(name + " must be " + rule + ", but is " + found);
        }
        return value;
    }
}
