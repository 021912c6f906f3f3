package dev.millwright.condition;

import org.jspecify.annotations.Nullable;

/**
 * What a rule sees wrong in one reading.
 *
 * @param message a sentence for the operator, without the asset or the sensor
 * @param fault the name of the damage, where the rule can tell
 * @param instrument whether it is the sensor that is at fault rather than the machine
 */
public record Symptom(Level level, String message, @Nullable String fault, boolean instrument) {

    public static Symptom of(Level level, String message) {
        return new Symptom(level, message, null, false);
    }

    static Symptom named(Level level, String fault, String message) {
        return new Symptom(level, message, fault, false);
    }

    public static Symptom ofInstrument(String message) {
        return new Symptom(Level.WARNING, message, null, true);
    }
}
