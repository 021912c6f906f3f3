package dev.millwright.policy.service;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.millwright.reliability.Parameter;
import java.util.List;

/** A value that depends on effective age: straight lines between these points, and level before and after them. */
public record ByAge(List<Double> ages, List<Double> values) {

    public ByAge {
        if (ages.isEmpty() || ages.size() != values.size()) {
            throw new IllegalArgumentException(
                    "ages and values must be lists of the same length, with at least one entry");
        }
        for (int i = 0; i < ages.size(); i++) {
            Parameter.notNegative("ages", ages.get(i));
            Parameter.require(
                    i == 0 || ages.get(i) > ages.get(i - 1), "each of ages", "above the one before", ages.get(i));
        }
        ages = List.copyOf(ages);
        values = List.copyOf(values);
    }

    public static ByAge constant(double value) {
        return new ByAge(List.of(0.0), List.of(value));
    }

    double at(double age) {
        for (int i = 0; i < ages.size(); i++) {
            if (age < ages.get(i)) {
                double share = i == 0 ? 0 : (ages.get(i) - age) / (ages.get(i) - ages.get(i - 1));
                return values.get(i) + share * (values.get(Math.max(0, i - 1)) - values.get(i));
            }
        }
        return last();
    }

    double last() {
        return values.get(values.size() - 1);
    }

    /** The first corner after this age; infinite if there is none. */
    double cornerAfter(double age) {
        for (double corner : ages) {
            if (corner > age) {
                return corner;
            }
        }
        return POSITIVE_INFINITY;
    }
}
