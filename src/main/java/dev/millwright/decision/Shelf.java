package dev.millwright.decision;

import dev.millwright.condition.Level;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An operator's request not to be troubled until a time. Danger that arises after it was made is never held back.
 *
 * @param sensor the only sensor that it covers; null for all
 * @param rule the only rule that it covers; null for all
 * @param upTo the worst level that it covers
 */
public record Shelf(
        Signature signature,
        Instant until,
        @Nullable String sensor,
        @Nullable String rule,
        Level upTo) {

    boolean covers(Concern concern) {
        return (sensor == null || sensor.equals(concern.sensor()))
                && (rule == null || rule.equals(concern.rule()))
                && !concern.level().isAbove(upTo);
    }
}
