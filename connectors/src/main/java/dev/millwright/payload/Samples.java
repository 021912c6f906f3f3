package dev.millwright.payload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import dev.millwright.payload.Decoded.Cause;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code samples} of a reading: a list of numbers, an encoded block, or an object with either for each axis.
 * It always reads to the end of the value, so that the rest of a batch survives one bad waveform.
 */
final class Samples {

    static final int MAX_SAMPLES = 1 << 22;

    static final List<String> AXES = List.of("x", "y", "z", "horizontal", "vertical", "axial", "radial", "tangential");

    private final Map<String, double[]> axes = new LinkedHashMap<>();
    private final byte[] message;
    private @Nullable Unusable problem;

    /** @param message the bytes that the parser reads */
    Samples(byte[] message) {
        this.message = message;
    }

    Map<String, double[]> axes() {
        return axes;
    }

    @Nullable
    Unusable problem() {
        return problem;
    }

    void read(JsonParser parser, String axis) throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            parser.nextToken();
            axes.put(axis, restOfList(parser));
        } else if (parser.isExpectedStartObjectToken()) {
            readObject(parser, axis);
        } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
            refuse(Cause.MALFORMED, "'samples' must be a list of numbers, or {encoding, scale, data}");
        }
    }

    /** Reads a list whose first token the parser stands at. What is not a number becomes NaN. */
    static double[] restOfList(JsonParser parser) throws IOException {
        double[] samples = new double[16];
        int count = 0;
        for (JsonToken token = parser.currentToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (count == MAX_SAMPLES) {
                throw tooMany();
            }
            if (count == samples.length) {
                samples = Arrays.copyOf(samples, 2 * count);
            }
            samples[count++] = token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
            parser.skipChildren();
        }
        return Arrays.copyOf(samples, count);
    }

    /** The bytes of a binary value, or of text in base64. */
    static byte[] bytes(JsonNode value) {
        return value instanceof BinaryNode binary
                ? binary.binaryValue()
                : Base64Text.of(value.asText()).bytes();
    }

    private void readObject(JsonParser parser, String axis) throws IOException {
        String encoding = null;
        Base64Text data = null;
        double scale = 1;
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            String key = name.toLowerCase(Locale.ROOT);
            if (axis.isEmpty() && AXES.contains(key)) {
                read(parser, key);
                continue;
            }
            switch (key) {
                case "encoding" -> encoding = parser.getText();
                case "data" -> data = Base64Text.at(parser, message);
                case "scale" -> scale = parser.getValueAsDouble(Double.NaN);
                default -> {}
            }
            parser.skipChildren();
        }
        if (encoding != null && data != null) {
            decode(axis, encoding, data, scale);
        } else if (!axes.containsKey(axis) && (axes.isEmpty() || !axis.isEmpty())) {
            refuse(Cause.MALFORMED, "'samples' needs 'encoding' and 'data', or axes named x, y and z");
        }
    }

    private void decode(String axis, String encoding, Base64Text data, double scale) {
        try {
            axes.put(axis, SampleEncoding.named(encoding).decode(data.bytes(), scale, 1));
        } catch (Unusable e) {
            problem = e;
        }
    }

    private void refuse(Cause cause, String reason) {
        problem = new Unusable(cause, reason);
    }

    static Unusable tooMany() {
        return new Unusable(
                Cause.TOO_LARGE, "the waveform has more than " + MAX_SAMPLES + " samples; send shorter records");
    }
}
