package dev.millwright.topology;

import dev.millwright.decision.PlantMonitor;
import dev.millwright.plant.Plant;
import java.util.function.Supplier;

/** What the stages of one instance have in common, across its threads. */
record Shared(Supplier<Plant> plant, Horizon horizon, Counters counters) {

    /** These monitors, or new ones if the plant has changed since they were made. */
    PlantMonitor current(PlantMonitor monitors) {
        Plant now = plant.get();
        return monitors.plant().equals(now) ? monitors : new PlantMonitor(now);
    }
}
