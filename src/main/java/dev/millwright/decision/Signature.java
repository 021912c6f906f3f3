package dev.millwright.decision;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Who did something to an alert or an action, and when. */
public record Signature(@Nullable String by, Instant time) {}
