package dev.millwright.policy.service;

import dev.millwright.reliability.Parameter;

/** What failures do. A major one ends the period at an extra cost, and any other is minimally repaired. */
public record Failures(ByAge majorProbability, double majorCost, ByAge repairCost) {

    public Failures {
        majorProbability.values().forEach(value -> Parameter.fraction("majorFailureProbability", value));
        Parameter.notNegative("failureExtra", majorCost);
        repairCost.values().forEach(value -> Parameter.notNegative("minimalRepair", value));
    }

    boolean canBeMajor() {
        return majorProbability.values().stream().anyMatch(value -> value > 0);
    }

    /** The mean cost of one failure at this age. */
    double meanCost(double age) {
        double major = majorProbability.at(age);
        return major * majorCost + (1 - major) * repairCost.at(age);
    }
}
