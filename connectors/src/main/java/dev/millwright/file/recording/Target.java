package dev.millwright.file.recording;

import org.jspecify.annotations.Nullable;

/**
 * What a mapping says of one column, tag or channel. A value becomes (value − minus) × scale + offset.
 *
 * @param name the quantity, the role in the table, or the axis that it stands for
 * @param minus the column to subtract
 */
public record Target(
        @Nullable String name,
        @Nullable String asset,
        @Nullable String sensor,
        @Nullable String unit,
        @Nullable String minus,
        @Nullable Double scale,
        double offset) {

    static final Target NONE = named(null);

    static Target named(@Nullable String name) {
        return new Target(name, null, null, null, null, null, 0);
    }
}
