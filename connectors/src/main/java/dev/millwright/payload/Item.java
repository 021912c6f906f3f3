package dev.millwright.payload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One JSON object of a message. Its samples are kept apart, since they are read straight into arrays.
 *
 * @param samples by axis; a sensor with one axis has it under the empty name
 * @param problem what was wrong with the samples, if anything
 */
record Item(
        ObjectNode fields,
        Map<String, double[]> samples,
        @Nullable Unusable problem) {

    @Nullable
    String text(String name) {
        JsonNode node = fields.path(name);
        if (node.isContainerNode()) {
            throw new Unusable(Decoded.Cause.MALFORMED, "'" + name + "' must be a single value");
        }
        return Numbers.isBlank(node) ? null : node.asText();
    }

    @Nullable
    Double number(String name) {
        JsonNode node = fields.path(name);
        return Numbers.isBlank(node) ? null : Numbers.read(name, node);
    }

    @Nullable
    Instant time(Instant now) {
        String text = text("time");
        return text == null ? null : Times.checked(text, now);
    }
}
