package dev.millwright.plant;

import dev.millwright.reliability.Life;
import org.jspecify.annotations.Nullable;

/** What is known of how an asset ages and what looking after it costs. Any of it may be missing. */
public record Upkeep(@Nullable Life life, @Nullable Costs costs) {

    public static final Upkeep UNKNOWN = new Upkeep(null, null);
}
