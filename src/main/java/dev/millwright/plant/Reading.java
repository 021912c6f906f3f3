package dev.millwright.plant;

import dev.millwright.signal.Waveform;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one sensor measured at one time, in standard units.
 *
 * @param values by the name of the quantity
 * @param waveforms by axis; a sensor with one axis has it under the empty name
 * @param notes what was wrong with parts of the message that were left out
 */
public record Reading(
        String asset,
        String sensor,
        Instant time,
        Map<String, Double> values,
        Map<String, Waveform> waveforms,
        @Nullable Double rpm,
        List<String> notes) {}
