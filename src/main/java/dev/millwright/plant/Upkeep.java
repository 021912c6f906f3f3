package dev.millwright.plant;

import dev.millwright.policy.LivePolicy;
import dev.millwright.policy.Timetable;
import dev.millwright.reliability.Life;
import org.jspecify.annotations.Nullable;

/** What is known of how an asset ages and what looking after it costs. Any of it may be missing. */
public record Upkeep(
        @Nullable Life life,
        @Nullable Costs costs,
        @Nullable LivePolicy policy) {

    /** What the policy asks for, given this life. */
    public Timetable timetable(@Nullable Life inForce) {
        return policy == null || inForce == null ? Timetable.nothing("No policy is set.") : policy.timetable(inForce);
    }
}
