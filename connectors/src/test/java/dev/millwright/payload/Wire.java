package dev.millwright.payload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.millwright.file.Setting;
import dev.millwright.file.plant.Configuration;
import dev.millwright.payload.Decoded.Cause;
import dev.millwright.plant.Reading;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A pump, its sources, and a clock, for sending messages to. */
final class Wire {

    static final Instant TIME = Instant.parse("2026-03-01T08:00:00Z");

    static final String ASSETS = """
            assets:
              - id: pump
                sensors:
                  - {id: winding, kind: temperature}
                  - {id: ND, kind: temperature}
                  - {id: sump, kind: oil}
                  - {id: de, kind: vibration}
                  - {id: level, kind: scalar}
            """;

    final Configuration configuration;
    final Memory memory = Memory.temporary();
    final Gateways gateways;
    Instant now = TIME.plusSeconds(60);

    /** Each source is a YAML mapping without its braces. */
    Wire(String... sources) {
        List<String> items = Arrays.stream(sources)
                .map(source -> "{" + source.replace('\n', ' ') + "}")
                .toList();
        configuration = Configuration.read(Setting.parse(Path.of("plant.yaml"), "sources: " + items + "\n" + ASSETS));
        Decoder decoder = new Decoder(
                configuration.plant(), (account, asset) -> account.equals(asset + "-gateway"), kind -> true);
        gateways = new Gateways(decoder, configuration.sources(), memory);
    }

    /** Single quotes stand for double ones. */
    Reception send(String topic, String text) {
        return send(topic, text.replace('\'', '"').getBytes(UTF_8));
    }

    Reception send(String topic, byte[] payload) {
        return gateways.readings(new Envelope(topic, payload, now));
    }

    Reception after(int seconds) {
        now = now.plusSeconds(seconds);
        return gateways.expire(now, TIME);
    }

    static List<Reading> readings(Reception reception) {
        assertThat(reception.items()).allSatisfy(item -> assertThat(item).isInstanceOf(Decoded.OfReading.class));
        return reception.items().stream()
                .map(item -> ((Decoded.OfReading) item).reading())
                .toList();
    }

    static Reading reading(Reception reception) {
        assertThat(readings(reception)).hasSize(1);
        return readings(reception).get(0);
    }

    /** The reason of the one item, which must be a refusal of this cause. */
    static String refusal(Reception reception, Cause cause) {
        assertThat(reception.items()).singleElement().isInstanceOf(Decoded.Refusal.class);
        Decoded.Refusal refusal = (Decoded.Refusal) reception.items().get(0);
        assertThat(refusal.cause()).as(refusal.reason()).isEqualTo(cause);
        return refusal.reason();
    }

    /** The numbers from zero up, as 16-bit samples. */
    static byte[] ramp(int count, ByteOrder order) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * count).order(order);
        IntStream.range(0, count).forEach(i -> bytes.putShort((short) i));
        return bytes.array();
    }
}
