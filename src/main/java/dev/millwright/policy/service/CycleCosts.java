package dev.millwright.policy.service;

import dev.millwright.reliability.Parameter;

/** The planned costs of a cycle: a service after each period but the last, and a replacement after that. */
public record CycleCosts(double preventive, double replacement) {

    public CycleCosts {
        Parameter.notNegative("preventive", preventive);
        Parameter.positive("replacement", replacement);
    }

    double of(int periods) {
        return (periods - 1) * preventive + replacement;
    }
}
