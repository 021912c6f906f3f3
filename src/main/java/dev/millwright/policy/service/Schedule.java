package dev.millwright.policy.service;

import dev.millwright.reliability.Parameter;
import java.util.OptionalDouble;

/** How the services of a cycle are spaced. */
public sealed interface Schedule {

    /** All periods are equally long. */
    record Periodic() implements Schedule {}

    /** Each period has its own best length. */
    record Sequential() implements Schedule {}

    /** Each period ends when the hazard reaches one level, which is optimised unless it is given. */
    record HazardLimit(OptionalDouble level) implements Schedule {

        public HazardLimit {
            Parameter.positive("hazardLimit", level.orElse(1));
        }
    }
}
