package dev.millwright.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.millwright.Running;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;

/** What an operator can see of a running server. */
final class Observe {

    private Observe() {}

    static void until(Callable<Boolean> condition) {
        await().atMost(Running.PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
    }

    /** Does something, and waits for the console to answer it with these words. */
    static void says(Running server, String words, Callable<?> deed) throws Exception {
        int before = server.console().length();
        deed.call();
        await().atMost(Running.PATIENCE)
                .untilAsserted(
                        () -> assertThat(server.console().substring(before)).contains(words));
    }

    /** A series of the metrics page; NaN if it is not there. */
    static double metric(Running server, String series) throws IOException, InterruptedException {
        return server.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElse(Double.NaN);
    }
}
