package dev.millwright.policy;

import dev.millwright.reliability.Life;

/** An asset's policy with everything fixed but its life, which is refitted as the plant runs. */
@FunctionalInterface
public interface LivePolicy {

    /** Solves the policy for this life. That can take a tenth of a second, so keep the result until the life changes. */
    Timetable timetable(Life life);
}
