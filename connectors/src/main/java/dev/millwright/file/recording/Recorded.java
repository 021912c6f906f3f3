package dev.millwright.file.recording;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.millwright.payload.MqttTopics;
import dev.millwright.payload.Times;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One line of a recording: a message as a gateway would have sent it, and what a first glance at it tells. */
public final class Recorded {

    private static final JsonFactory JSON = new JsonFactory();

    private final String place;
    private final byte[] payload;
    private final Map<String, String> heading = new HashMap<>();

    Recorded(String place, byte[] payload) {
        this.place = place;
        this.payload = payload;
        try (JsonParser parser = JSON.createParser(payload)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (parser.nextToken().isScalarValue()
                        && Set.of("asset", "sensor", "time", "event").contains(name)) {
                    heading.put(name, parser.getText());
                }
                parser.skipChildren();
            }
        } catch (IOException e) {
            // The line goes on as it is, and the decoder says what is wrong with it.
        }
    }

    /** The file and line that it came from. */
    public String place() {
        return place;
    }

    public byte[] payload() {
        return payload;
    }

    /** The MQTT topic that it belongs on. */
    public String topic() {
        return heading.containsKey("event")
                ? MqttTopics.event(heading.get("asset"))
                : MqttTopics.reading(heading.get("asset"), heading.get("sensor"));
    }

    Optional<Instant> time(Instant now) {
        return Optional.ofNullable(heading.get("time")).flatMap(text -> Times.possible(text, now));
    }
}
