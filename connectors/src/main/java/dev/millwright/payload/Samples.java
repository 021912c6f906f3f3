package dev.millwright.payload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.millwright.payload.Decoded.Cause;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code samples} of a reading: a list of numbers, an encoded block, or an object with either for each axis.
 * It always reads to the end of the value, so that the rest of a batch survives one bad waveform.
 */
final class Samples {

    static final int MAX_SAMPLES = 1 << 22;

    private static final Set<String> AXES =
            Set.of("x", "y", "z", "horizontal", "vertical", "axial", "radial", "tangential");

    private final Map<String, double[]> axes = new LinkedHashMap<>();
    private @Nullable Unusable problem;

    Map<String, double[]> axes() {
        return axes;
    }

    @Nullable
    Unusable problem() {
        return problem;
    }

    void read(JsonParser parser, String axis) throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            readList(parser, axis);
        } else if (parser.isExpectedStartObjectToken()) {
            readObject(parser, axis);
        } else if (!parser.hasToken(JsonToken.VALUE_NULL)) {
            refuse(Cause.MALFORMED, "'samples' must be a list of numbers, or {encoding, scale, data}");
        }
    }

    private void readList(JsonParser parser, String axis) throws IOException {
        double[] samples = new double[1024];
        int count = 0;
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            if (count == MAX_SAMPLES) {
                throw tooMany();
            }
            if (count == samples.length) {
                samples = Arrays.copyOf(samples, 2 * count);
            }
            samples[count++] = token.isNumeric() ? parser.getDoubleValue() : Double.NaN;
            parser.skipChildren();
        }
        axes.put(axis, Arrays.copyOf(samples, count));
    }

    private void readObject(JsonParser parser, String axis) throws IOException {
        String encoding = null;
        String data = null;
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
                case "data" -> data = parser.getText();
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

    private void decode(String axis, String encoding, String data, double scale) {
        try {
            axes.put(
                    axis,
                    SampleEncoding.named(encoding).decode(Base64.getDecoder().decode(data), scale));
        } catch (IllegalArgumentException e) {
            refuse(Cause.MALFORMED, "the samples' 'data' is not base64");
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
