package dev.millwright.decision;

import dev.millwright.plant.Event;
import java.time.Instant;

/**
 * An event as it was applied.
 *
 * @param time when it took effect, on the asset's timeline
 * @param ageHours the asset's age afterwards
 */
public record LogEntry(Event event, Instant time, double ageHours) implements Output {

    @Override
    public String asset() {
        return event.asset();
    }
}
