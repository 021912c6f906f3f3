package dev.millwright.payload;

import com.fasterxml.jackson.databind.JsonNode;
import dev.millwright.file.Setting;
import dev.millwright.payload.Decoded.Cause;
import dev.millwright.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Any JSON. A value's name is its path, and the layouts of well-known senders are known. */
final class JsonFormat implements Format {

    /**
     * Where a sender keeps things.
     *
     * @param each the path of the list in a batch
     * @param values the path of the object that has the values
     * @param elsewhere the paths of keys such as the asset and the time
     * @param advice for a message that lacks the values
     */
    record Layout(String each, String values, Map<String, String> elsewhere, String advice) {

        Format read(Setting source, TopicPattern topic) {
            return new JsonFormat(this, source, topic);
        }
    }

    static final Layout ANY = new Layout("", "", Map.of(), "");

    static final Layout TELEGRAF = new Layout(
            "metrics",
            "fields",
            Map.of("asset", "tags.asset", "sensor", "tags.sensor", "unit", "tags.unit", "time", "timestamp"),
            "set data_format = \"json\" on Telegraf's output");

    static final Layout CHIRPSTACK = new Layout(
            "", "object", Map.of("asset", "deviceInfo.deviceName"), "give the device's profile a codec in ChirpStack");

    static final Layout THINGS_STACK = new Layout(
            "",
            "uplink_message.decoded_payload",
            Map.of("asset", "end_device_ids.device_id", "time", "received_at"),
            "give the device an uplink payload formatter in The Things Stack");

    private final Layout layout;
    private final String each;
    private final Mapping mapping;

    private JsonFormat(Layout layout, Setting source, TopicPattern topic) {
        this.layout = layout;
        each = source.find("each").map(Setting::text).orElse(layout.each);
        mapping = new Mapping(source, topic, layout.elsewhere);
    }

    @Override
    public void read(Delivery delivery) {
        List<Item> items = new ArrayList<>();
        Template.Names levels = delivery.levels()::get;
        for (JsonNode document : JsonTree.documents(delivery.envelope().payload())) {
            for (JsonNode message : document.isArray() ? document : List.of(document)) {
                JsonNode batch = each.isEmpty() ? message : JsonTree.at(message, each);
                for (JsonNode row : batch.isArray() ? batch : List.of(batch.isObject() ? batch : message)) {
                    items.addAll(items(row, message, levels));
                    Item.requireFew(items.size());
                }
            }
        }
        delivery.yields(items);
    }

    private List<Item> items(JsonNode row, JsonNode message, Template.Names levels) {
        JsonNode values = layout.values.isEmpty() ? row : JsonTree.at(row, layout.values);
        Template.Names names = levels.orElse(name -> JsonTree.text(row, name))
                .orElse(name -> JsonTree.text(values, name))
                .orElse(name -> JsonTree.text(message, name));
        if (values.isMissingNode()) {
            return mapping.applies(names)
                    ? List.of(Item.refused(new Unusable(
                            Cause.MALFORMED,
                            "the message has no " + Words.quoted(layout.values) + "; " + layout.advice)))
                    : List.of();
        }
        if (!values.isContainerNode()) {
            return mapping.items(values, names);
        }
        List<Point> points = new ArrayList<>();
        flatten("", values, points);
        // A list of numbers is one point, unless its entries are mapped by their places.
        mapping.exactNames().forEach(name -> {
            int dot = name.lastIndexOf('.');
            if (dot > 0 && Series.in(JsonTree.at(values, name.substring(0, dot))) != null) {
                points.add(new Point(name, JsonTree.at(values, name)));
            }
        });
        return mapping.requiredItems(points, names);
    }

    private static void flatten(String path, JsonNode node, List<Point> points) {
        if (path.length() > Point.LONGEST_NAME) {
            throw new Unusable(
                    Cause.TOO_LARGE,
                    "the path " + Words.quoted(path) + " is longer than " + Point.LONGEST_NAME + " characters");
        }
        String prefix = path.isEmpty() ? "" : path + ".";
        if (node.isObject()) {
            node.properties().forEach(field -> flatten(prefix + field.getKey(), field.getValue(), points));
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                flatten(prefix + i, node.get(i), points);
            }
        } else {
            points.add(new Point(path, node));
            Item.requireFew(points.size());
        }
    }
}
