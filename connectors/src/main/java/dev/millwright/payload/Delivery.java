package dev.millwright.payload;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * A message in the hands of its format.
 *
 * @param levels the levels of its topic that the source names
 */
record Delivery(Envelope envelope, Map<String, String> levels, Memory memory, Reception reception) {

    String topic() {
        return requireNonNull(envelope.topic());
    }

    List<Decoded> yields(List<Item> items) {
        return reception.read(envelope, items);
    }
}
