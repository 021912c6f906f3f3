package dev.millwright.condition;

import java.util.function.Function;

/**
 * What a sensor's rules may know of the rest of its asset.
 *
 * @param hours the asset's running hours at the reading, on a count that no event resets
 * @param stopped whether an event says that the machine is at rest
 * @param seenAtRest whether every sensor that can tell last saw it at rest
 * @param neighbours the state of each of the asset's sensors, by id
 */
public record Surroundings(
        double hours,
        boolean stopped,
        boolean seenAtRest,
        double leadTimeHours,
        Function<String, SensorState> neighbours) {}
