package dev.millwright.plant;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One measuring point on an asset.
 *
 * @param unit the unit of readings that state none
 * @param limits by the name of the quantity
 * @param learnsBaseline whether departures from its own first readings are watched for
 * @param silence how long without a reading is too long; null to judge by its usual gap
 */
public record Sensor(
        String id,
        SensorKind kind,
        @Nullable String unit,
        Map<String, Limit> limits,
        boolean learnsBaseline,
        @Nullable Duration silence) {

    public Sensor {
        Identifiers.check(id);
        limits = Collections.unmodifiableMap(new LinkedHashMap<>(limits));
    }
}
