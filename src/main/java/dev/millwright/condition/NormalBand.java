package dev.millwright.condition;

import org.jspecify.annotations.Nullable;

/**
 * A quantity's baseline in its own unit.
 *
 * @param low null where only a rise matters
 * @param danger the danger limit derived from it, where the sensor has no fixed one
 */
public record NormalBand(
        double centre,
        @Nullable Double low,
        double high,
        @Nullable Double danger) {}
