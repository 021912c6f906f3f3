package dev.millwright.notify;

import static dev.millwright.notify.Webhook.Result.ABANDONED;
import static dev.millwright.notify.Webhook.Result.DELIVERED;
import static dev.millwright.notify.Webhook.Result.FAILED;
import static dev.millwright.notify.Webhook.Result.PAUSED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookTest {

    private static final int NO_ANSWER = 0;

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final Map<String, String> answerHeaders = new ConcurrentHashMap<>();
    private volatile int status;
    private Instant now = Instant.parse("2026-03-01T08:00:00Z");
    private HttpServer receiver;
    private Webhook webhook;

    @BeforeEach
    void start() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Idempotency-Key") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            if (status != NO_ANSWER) {
                answerHeaders.forEach(exchange.getResponseHeaders()::add);
                exchange.getResponseHeaders().add("Connection", "close");
                exchange.sendResponseHeaders(status, -1);
                exchange.close();
            }
        });
        receiver.start();
        webhook = webhook(Duration.ofMinutes(1));
    }

    @AfterEach
    void stop() {
        receiver.stop(0);
    }

    @Test
    void itBacksOffAndRepeatsTheSameRequestUntilItIsTaken() throws InterruptedException {
        status = 503;
        assertThat(List.of(after(0), after(0), after(1), after(2), after(1)))
                .containsExactly(FAILED, PAUSED, FAILED, FAILED, PAUSED);
        status = 202;
        assertThat(after(3)).isEqualTo(DELIVERED);
        assertThat(requests).hasSize(4).containsOnly("/hook/t0ken k1 {}");
        assertThat(webhook.problem()).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"120", "Sun, 01 Mar 2026 08:02:00 GMT"})
    void itWaitsAsLongAsItIsAsked(String retryAfter) throws InterruptedException {
        status = 429;
        answerHeaders.put("Retry-After", retryAfter);
        assertThat(List.of(after(0), after(119), after(1))).containsExactly(FAILED, PAUSED, FAILED);
    }

    @Test
    void aRefusedMessageMakesWayForTheNextAtOnce() throws InterruptedException {
        status = 422;
        assertThat(after(0)).isEqualTo(ABANDONED);
        status = 200;
        assertThat(webhook.offer("k2", new byte[0])).isEqualTo(DELIVERED);
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 404, 500})
    void anErrorThatMayBeMendedIsBorneForAnHour(int error) throws InterruptedException {
        status = error;
        assertThat(List.of(after(0), after(3500), after(100))).containsExactly(FAILED, FAILED, ABANDONED);
    }

    @Test
    void aReceiverThatIsAwayIsNeverGivenUpOn() throws InterruptedException {
        status = 503;
        assertThat(List.of(after(0), after(1_000_000))).containsOnly(FAILED);
    }

    @Test
    void aRedirectIsNotFollowed() throws InterruptedException {
        status = 307;
        answerHeaders.put("Location", "/elsewhere");
        assertThat(after(0)).isEqualTo(FAILED);
        assertThat(requests).hasSize(1);
        assertThat(webhook.problem())
                .endsWith("answered 307, and redirects are not followed")
                .doesNotContain("t0ken");
    }

    @Test
    void silenceIsAFailure() throws InterruptedException {
        webhook = webhook(Duration.ofMillis(100));
        assertThat(after(0)).isEqualTo(FAILED);
        assertThat(webhook.problem()).endsWith("did not answer in time");
    }

    private Webhook webhook(Duration timeout) {
        URI url = URI.create("http://127.0.0.1:" + receiver.getAddress().getPort() + "/hook/t0ken");
        return new Webhook(new WebhookSettings(url, Map.of(), timeout, Duration.ofHours(1)), () -> now);
    }

    private Webhook.Result after(long seconds) throws InterruptedException {
        now = now.plusSeconds(seconds);
        return webhook.offer("k1", "{}".getBytes(UTF_8));
    }
}
