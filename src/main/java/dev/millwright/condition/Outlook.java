package dev.millwright.condition;

import dev.millwright.prognosis.RemainingLife;

/**
 * When a trend will reach its danger limit.
 *
 * @param hours the running hours that the remaining life counts from
 */
public record Outlook(String quantity, double hours, RemainingLife life) {}
