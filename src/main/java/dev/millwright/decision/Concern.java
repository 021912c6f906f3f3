package dev.millwright.decision;

import dev.millwright.condition.Level;
import dev.millwright.condition.Symptom;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A confirmed symptom and where it comes from. The sensor is null where it speaks of the whole asset. */
public record Concern(@Nullable String sensor, String rule, Symptom symptom) {

    static final String SILENCE = "silence";

    /** Whether two concerns are the same alarm. An asset has one silence, whichever of its sensors are in it. */
    boolean isSameAs(Concern other) {
        return rule.equals(other.rule) && (rule.equals(SILENCE) || Objects.equals(sensor, other.sensor));
    }

    public Level level() {
        return symptom.level();
    }
}
