package dev.millwright.payload;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.payload.Decoded.Cause;
import dev.millwright.plant.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Splits a JSON message into its items: one object, a list of them, or several one after another. */
final class ItemParser {

    private static final int MAX_DEPTH = 32;

    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxStringLength(Envelope.MAX_BYTES)
                            .build())
                    .build())
            .build();

    private ItemParser() {}

    static List<Item> parse(byte[] payload) {
        List<Item> items = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(payload)) {
            while (parser.nextToken() != null) {
                if (parser.isExpectedStartArrayToken()) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        items.add(item(parser));
                    }
                } else {
                    items.add(item(parser));
                }
            }
        } catch (StreamConstraintsException e) {
            throw new Unusable(
                    Cause.TOO_LARGE,
                    "the JSON is nested more than " + MAX_DEPTH + " deep, or has a name or number of absurd length");
        } catch (JsonProcessingException e) {
            throw new Unusable(Cause.MALFORMED, "not valid JSON: " + brief(e));
        } catch (IOException e) {
            throw new Unusable(Cause.MALFORMED, "not valid JSON: the bytes are not text");
        }
        if (items.isEmpty()) {
            throw new Unusable(Cause.MALFORMED, "the message is empty");
        }
        return items;
    }

    private static Item item(JsonParser parser) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            throw new Unusable(
                    Cause.MALFORMED,
                    "expected a JSON object such as {\"value\": 71.5}, but found " + Words.quoted(parser.getText()));
        }
        ObjectNode fields = JSON.createObjectNode();
        Samples samples = new Samples();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (name.equals("samples")) {
                samples.read(parser, "");
            } else if (name.equals("time") && token.isNumeric()) {
                fields.put(name, parser.getText()); // As a double it would lose its nanoseconds.
            } else {
                fields.set(name, JSON.readTree(parser));
            }
        }
        return new Item(fields, samples.axes(), samples.problem());
    }

    /** Jackson's first clause, without its advice to programmers. */
    private static String brief(JsonProcessingException e) {
        String message = String.valueOf(e.getOriginalMessage()).split(": | \\(start marker|\n", 2)[0];
        return e.getLocation() == null
                ? message
                : message + " at column " + e.getLocation().getColumnNr();
    }
}
