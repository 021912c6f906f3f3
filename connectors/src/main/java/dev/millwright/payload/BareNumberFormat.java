package dev.millwright.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.millwright.file.Setting;
import dev.millwright.payload.Decoded.Cause;
import java.util.Map;

/** A message that is one number as text, with all else in its topic or its source. */
final class BareNumberFormat implements Format {

    private static final int LONGEST = 256;

    private final Mapping mapping;

    BareNumberFormat(Setting source, TopicPattern topic) {
        mapping = new Mapping(source, topic, Map.of());
    }

    @Override
    public void read(Delivery delivery) {
        byte[] payload = delivery.envelope().payload();
        if (payload.length > LONGEST) {
            throw new Unusable(Cause.MALFORMED, "expected one number, but found " + payload.length + " bytes");
        }
        // Devices add quotes, line ends, and the zero that ends a C string.
        String text = new String(payload, UTF_8).replaceAll("^[\\s\"\\uFEFF]+|[\\s\"\\x00]+$", "");
        if (text.isBlank()) {
            throw new Unusable(Cause.MALFORMED, "the message is empty");
        }
        delivery.yields(mapping.items(JsonTree.NODES.textNode(text), delivery.levels()::get));
    }
}
