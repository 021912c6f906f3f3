package dev.millwright.decision;

import dev.millwright.condition.Measurement;
import dev.millwright.prognosis.RemainingLife;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The record that one reading was seen, and what was made of it.
 *
 * @param features those of the measurement, and those derived from its history
 * @param late whether newer readings, or work on the machine, had come before it, so that it moved no alarm
 */
public record Assessment(
        Measurement measurement,
        Map<String, Double> features,
        boolean late,
        boolean running,
        Status status,
        double ageHours,
        @Nullable RemainingLife remainingLife)
        implements Output {

    @Override
    public String asset() {
        return measurement.asset();
    }
}
