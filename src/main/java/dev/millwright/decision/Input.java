package dev.millwright.decision;

import dev.millwright.condition.Measurement;
import dev.millwright.plant.Event;
import java.time.Instant;
import java.util.List;

/** What can move an asset's state. */
public sealed interface Input {

    /** A reading, and when it reached Millwright by the wall clock. */
    record Measured(Measurement measurement, Instant arrival) implements Input {}

    /** An event, and when it reached Millwright by the wall clock. */
    record Reported(Event event, Instant arrival) implements Input {}

    /**
     * The wall clock has moved on, and all that arrived before {@code now} has been seen.
     *
     * @param listeningSince since when Millwright has been able to hear; no sensor is blamed for a silence before that
     */
    record Tick(Instant now, Instant listeningSince) implements Input {}

    /** The gateway of these sensors has announced that it is gone, so their silence need not be waited for. */
    record CutOff(List<String> sensors, Instant arrival) implements Input {}

    /** The asset's class has learnt a new life. */
    record Refitted(ClassLife fit) implements Input {}
}
