package dev.millwright.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Vertx;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** A fresh endpoint on loopback for each test. */
@Timeout(90)
abstract class EndpointFixture {

    static final EndpointSettings LOOPBACK = new EndpointSettings("127.0.0.1", 0);
    static Vertx vertx;

    final HeldInbox inbox = new HeldInbox();
    MqttEndpoint endpoint;

    @BeforeAll
    static void startVertx() {
        vertx = Vertx.vertx();
    }

    @AfterAll
    static void stopVertx() {
        vertx.close().await();
    }

    @BeforeEach
    void startEndpoint() {
        endpoint = MqttEndpoint.start(vertx, LOOPBACK, inbox);
    }

    @AfterEach
    void stopEndpoint() {
        inbox.release();
        endpoint.close();
    }

    void restart(EndpointSettings settings) {
        endpoint.close();
        endpoint = MqttEndpoint.start(vertx, settings, inbox);
    }

    URI uri() {
        return URI.create("tcp://127.0.0.1:" + endpoint.port());
    }

    static byte[] bytes(Object text) {
        return text.toString().getBytes(UTF_8);
    }

    static List<String> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }
}
