package dev.millwright.payload;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/**
 * One named value of a gateway's message, with what its format says about it.
 *
 * @param value a number, text, bytes, or a {@link Series}
 * @param problem why the format knows it to be unusable, which matters only if it is mapped
 */
record Point(
        String name,
        JsonNode value,
        @Nullable String time,
        @Nullable String unit,
        @Nullable String sampleRate,
        @Nullable Unusable problem) {

    static final int LONGEST_NAME = 512;

    Point(String name, JsonNode value) {
        this(name, value, null, null, null, null);
    }
}
