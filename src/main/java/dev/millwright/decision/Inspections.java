package dev.millwright.decision;

import org.jspecify.annotations.Nullable;

/**
 * Where an asset stands in its sequence of inspections.
 *
 * @param upToAge the age of the last planned inspection that has been asked for or passed over
 * @param lookedHours the running hours at which someone last looked at it
 * @param due the inspection that has been asked for and not yet reported
 * @param damage what an inspection found, until it is mended
 */
public record Inspections(
        double upToAge,
        double lookedHours,
        @Nullable Concern due,
        @Nullable Concern damage) {

    static final Inspections NONE = new Inspections(0, 0, null, null);
}
