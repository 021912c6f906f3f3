package dev.millwright.policy.service;

import dev.millwright.reliability.Parameter;

/** What each service multiplies: the hazard, the effective age, and the speed of time. */
public record ServiceEffect(Factors hazard, Factors age, Factors time) {

    public ServiceEffect {
        hazard.values().forEach(factor -> Parameter.positive("hazardFactor", factor));
        age.values().forEach(factor -> Parameter.fraction("ageFactor", factor));
        time.values().forEach(factor -> Parameter.positive("timeFactor", factor));
    }
}
