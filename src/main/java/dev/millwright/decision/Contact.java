package dev.millwright.decision;

import dev.millwright.plant.Hours;
import dev.millwright.plant.Sensor;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * When a sensor was last heard, and how often it usually is.
 *
 * @param time readings from before this are late
 * @param usualGapSeconds the longest recent gap between readings, which fades so that one outage is forgotten
 */
public record Contact(Instant time, Instant arrival, long readings, double usualGapSeconds, boolean silent) {

    /** Gaps that must be seen before any is called usual. */
    private static final int LEAST_READINGS = 4;

    /** A sensor is silent after this many usual gaps: three readings have been missed. */
    private static final double GAPS = 4;

    /** However fast a sensor is, networks and gateways hold readings up for seconds. */
    private static final Duration LEAST_SILENCE = Duration.ofSeconds(15);

    /** The usual gap fades over this many of itself. */
    private static final double MEMORY = 20;

    /** A clock that is further ahead than this does not make the readings after it late. */
    private static final Duration SKEW = Duration.ofSeconds(5);

    static Contact first(Instant time, Instant arrival) {
        return new Contact(earlier(time, arrival.plus(SKEW)), arrival, 1, 0, false);
    }

    Contact heard(Instant readingTime, Instant arrived) {
        Instant mark = earlier(readingTime, arrived.plus(SKEW));
        // History has long gaps in time and none in arrival; a gateway that sends batches has it the other way round.
        double gap = 3600 * Math.max(0, Math.max(Hours.between(time, mark), Hours.between(arrival, arrived)));
        double usual = readings < LEAST_READINGS || usualGapSeconds == 0
                ? Math.max(gap, usualGapSeconds)
                : Math.max(
                        Math.min(gap, GAPS * usualGapSeconds),
                        usualGapSeconds * Math.exp(-gap / (MEMORY * usualGapSeconds)));
        return new Contact(mark.isAfter(time) ? mark : time, arrived, readings + 1, usual, false);
    }

    /** How long a silence is too long, once that is known. */
    Optional<Duration> patience(Sensor sensor) {
        if (sensor.silence() != null || readings < LEAST_READINGS) {
            return Optional.ofNullable(sensor.silence());
        }
        return Optional.of(
                Duration.ofMillis(Math.max(LEAST_SILENCE.toMillis(), Math.round(GAPS * usualGapSeconds * 1000))));
    }

    Contact expected(Instant from) {
        return new Contact(time, from, readings, usualGapSeconds, silent);
    }

    Contact fallenSilent() {
        return new Contact(time, arrival, readings, usualGapSeconds, true);
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
