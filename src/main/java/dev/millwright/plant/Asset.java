package dev.millwright.plant;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A machine that is inspected, repaired and replaced as one.
 *
 * @param name what people call it; the id unless the plant file gives another
 * @param ageHours running hours at its first reading
 * @param leadTime the notice that planned work needs
 */
public record Asset(
        String id,
        String name,
        @Nullable String classId,
        double ageHours,
        Duration leadTime,
        Upkeep upkeep,
        List<Sensor> sensors) {

    public Asset {
        Identifiers.check(id);
        if (!(ageHours >= 0)) {
            throw new IllegalArgumentException("age is running hours and cannot be negative");
        }
        sensors = List.copyOf(sensors);
    }

    public Optional<Sensor> sensor(String sensorId) {
        for (Sensor sensor : sensors) {
            if (sensor.id().equals(sensorId)) {
                return Optional.of(sensor);
            }
        }
        return Optional.empty();
    }
}
