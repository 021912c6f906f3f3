package dev.millwright.condition;

/** A value that a rule keeps for later, with the running hours that it belongs to. */
public record Sample(double hours, double value) {}
