package dev.millwright.policy.service;

import java.util.Arrays;
import java.util.List;

/** One number for each service in turn. The last stands for all later services. */
public record Factors(List<Double> values) {

    public Factors {
        if (values.isEmpty()) {
            throw new IllegalArgumentException("a list of factors needs at least one number");
        }
        values = List.copyOf(values);
    }

    public static Factors of(double... values) {
        return new Factors(Arrays.stream(values).boxed().toList());
    }

    /** The factor of the service with this index from 0. */
    public double at(int index) {
        return values.get(Math.min(index, values.size() - 1));
    }

    double last() {
        return at(values.size());
    }

    /** The product of the factors of this many services. */
    double product(int services) {
        int listed = Math.min(services, values.size());
        double product = services == listed || last() == 1 ? 1 : Math.pow(last(), services - listed);
        for (int i = 0; i < listed; i++) {
            product *= values.get(i);
        }
        return product;
    }
}
