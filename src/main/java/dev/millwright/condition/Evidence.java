package dev.millwright.condition;

import dev.millwright.plant.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * One quantity out of bounds, before it is put down to a cause.
 *
 * @param high whether it is too high rather than too low
 * @param persistence what its limit asks for; null for the usual of the sensor
 */
record Evidence(
        Quantity quantity,
        boolean high,
        Level level,
        String message,
        @Nullable Persistence persistence) {

    Evidence(Quantity quantity, boolean high, Level level, String message) {
        this(quantity, high, level, message, null);
    }
}
