package dev.millwright.topology;

import dev.millwright.decision.PlantMonitor;
import dev.millwright.file.plant.Configuration;
import dev.millwright.plant.Plant;
import java.util.function.Supplier;

/** What the stages of one instance have in common, across its threads. */
record Shared(Supplier<Configuration> configuration, Horizon horizon, Counters counters) {

    Supplier<Plant> plant() {
        return () -> configuration.get().plant();
    }

    /** These monitors, or new ones if the plant has changed since they were made. */
    PlantMonitor current(PlantMonitor monitors) {
        Plant now = plant().get();
        return monitors.plant().equals(now) ? monitors : new PlantMonitor(now);
    }
}
