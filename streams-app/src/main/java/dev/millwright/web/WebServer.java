package dev.millwright.web;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Serves the health routes and the metrics. */
public final class WebServer implements AutoCloseable {

    private final HttpServer server;

    private WebServer(HttpServer server) {
        this.server = server;
    }

    public static WebServer start(
            Vertx vertx, String host, int port, Supplier<Health> health, PrometheusMeterRegistry metrics) {
        Router router = Router.router(vertx);
        router.get("/health/live").handler(context -> answer(context, health.get(), Health::live));
        router.get("/health/ready").handler(context -> answer(context, health.get(), Health::ready));
        router.get("/metrics")
                .blockingHandler(context -> context.response()
                        .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                        .end(metrics.scrape()));
        try {
            return new WebServer(vertx.createHttpServer()
                    .requestHandler(router)
                    .listen(port, host)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join());
        } catch (CompletionException e) {
            throw new UncheckedIOException(
                    "Cannot listen for HTTP on " + host + ":" + port + ": " + e.getMessage(), new IOException(e));
        }
    }

    public int port() {
        return server.actualPort();
    }

    @Override
    public void close() {
        server.close().await();
    }

    private static void answer(RoutingContext context, Health health, Predicate<Health> test) {
        boolean up = test.test(health);
        JsonObject body = new JsonObject().put("status", up ? "up" : "down");
        context.response().setStatusCode(up ? 200 : 503);
        context.json(up ? body : body.put("reason", health.problem()));
    }
}
