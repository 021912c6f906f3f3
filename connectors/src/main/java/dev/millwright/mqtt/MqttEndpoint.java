package dev.millwright.mqtt;

import io.vertx.core.Vertx;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * An MQTT 3.1.1 and 5 server that is not a broker. What clients publish goes to the inbox alone and is acknowledged once
 * stored; what they can subscribe to is what is {@linkplain #announce announced}.
 *
 * <p>It runs Netty's codec on a Vert.x socket, because Vert.x's own MQTT server cannot pause a client.
 */
public final class MqttEndpoint implements AutoCloseable {

    private final NetServer server;
    private final Hub hub;
    private final int port;
    private final AtomicBoolean closed = new AtomicBoolean();

    private MqttEndpoint(NetServer server, Hub hub) {
        this.server = server;
        this.hub = hub;
        port = server.actualPort();
    }

    /**
     * Starts listening, and blocks until it does.
     *
     * @throws UncheckedIOException if it cannot, caused by a {@link java.net.BindException} if the port is in use
     */
    public static MqttEndpoint start(Vertx vertx, EndpointSettings settings, Inbox inbox) {
        NetServerOptions options = new NetServerOptions().setTcpKeepAlive(true);
        if (settings.tls() != null) {
            options.setSsl(true)
                    .setKeyCertOptions(settings.tls())
                    .setSslHandshakeTimeout(settings.connectTimeout().toMillis())
                    .setSslHandshakeTimeoutUnit(TimeUnit.MILLISECONDS);
        }
        ContextInternal context = ((VertxInternal) vertx).createEventLoopContext();
        Hub hub = new Hub(context.nettyEventLoop(), settings, inbox);
        try {
            NetServer server = context.succeededFuture()
                    .compose(onEventLoop -> vertx.createNetServer(options)
                            .connectHandler(socket -> hub.accept(((NetSocketInternal) socket).channelHandlerContext()))
                            .exceptionHandler(failedHandshake -> {})
                            .listen(settings.port(), settings.host()))
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
            return new MqttEndpoint(server, hub);
        } catch (CompletionException failure) {
            hub.drain().join();
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new UncheckedIOException(
                    "Cannot listen for MQTT on " + settings.host() + ":" + settings.port() + ": " + cause.getMessage(),
                    cause instanceof IOException io ? io : new IOException(cause));
        }
    }

    public int port() {
        return port;
    }

    /** How many clients are connected. */
    public int connections() {
        return hub.sessions().conversations().size();
    }

    /** The connected clients, in order of id. */
    public List<ConnectedClient> clients() {
        return hub.sessions().conversations().stream()
                .map(Conversation::describe)
                .sorted(Comparator.comparing(ConnectedClient::clientId))
                .toList();
    }

    /**
     * Sends a message to subscribers, from any thread. While it is open, the latest payload for its topic and id is also
     * sent to each new subscriber, flagged as retained. The payload is not copied.
     *
     * @throws IllegalArgumentException if the topic is empty or has a wildcard
     */
    public void announce(String topic, String id, byte[] payload, boolean open) {
        Topics.requireName(topic);
        Announcement announcement = new Announcement(topic, payload, open);
        hub.execute(() -> hub.sessions().announce(id, announcement));
    }

    /** Stops reading, gives messages in flight five seconds to be acknowledged, and disconnects without wills. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            hub.drain().join();
            try {
                server.close()
                        .toCompletionStage()
                        .toCompletableFuture()
                        .completeOnTimeout(null, 5, TimeUnit.SECONDS)
                        .join();
            } catch (RejectedExecutionException vertxHasStopped) {
                // Its sockets went with it.
            }
        }
    }
}
