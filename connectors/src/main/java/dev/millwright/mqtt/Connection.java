package dev.millwright.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.util.ReferenceCountUtil;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One socket's life: admission, reading for as long as there is room, time-outs and the end. */
final class Connection {

    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);

    /** Half a packet ties up memory, so a client may not rest there for long, whatever its keep-alive. */
    private static final long MID_PACKET_MILLIS = 60_000;

    private static final long LINGER_STEP_MILLIS = 100;
    private static final int LINGER_STEPS = 20;

    private final Hub hub;
    private final Wire wire;
    private final InetSocketAddress remote;
    private final ScheduledFuture<?> connectTimer;
    private final AtomicBoolean wakeDue = new AtomicBoolean();
    private Terms terms = Terms.NONE;
    private @Nullable Conversation conversation;
    private boolean atGate;
    private boolean held;
    private boolean closed;
    private long reassuredNanos;

    Connection(Hub hub, ChannelHandlerContext socket) {
        this.hub = hub;
        wire = new Wire(socket, this::advance);
        remote = wire.address();
        connectTimer = hub.after(
                hub.settings().connectTimeout().toMillis(),
                () -> refuse(
                        new Refusal(atGate ? Refusal.UNAVAILABLE : Refusal.PROTOCOL_ERROR, "not admitted in time")));
    }

    String address() {
        return remote.getAddress().getHostAddress();
    }

    /** Asks, from any thread, for another turn. Calls made before it comes are served together. */
    void wake() {
        if (!wakeDue.getAndSet(true)) {
            hub.execute(() -> {
                wakeDue.set(false);
                advance();
            });
        }
    }

    /** Called a few times a second. */
    void checkTime() {
        if (conversation == null || closed) {
            return;
        }
        long keepAliveMillis = terms.keepAliveSeconds() * 1000L;
        long silent = wire.silentMillis();
        long now = System.nanoTime();
        if (!held) {
            reassuredNanos = now;
        } else if (keepAliveMillis > 0 && (now - reassuredNanos) / 1_000_000 >= keepAliveMillis / 3) {
            reassuredNanos = now;
            conversation.reassure();
        }
        if ((keepAliveMillis > 0 && silent > keepAliveMillis * 3 / 2)
                || (wire.isMidPacket() && silent > MID_PACKET_MILLIS)) {
            refuse(new Refusal(Refusal.KEEP_ALIVE_TIMEOUT, "the client has been silent for too long"));
        }
    }

    /** Closes a connection that has been taken over, once what its client had already sent has been read. */
    void linger() {
        wake();
        linger(LINGER_STEPS);
    }

    void refuse(Refusal refusal) {
        if (closed) {
            return;
        }
        LOG.debug("Disconnecting {}: {}", remote, refusal.getMessage());
        MqttMessage notice = Packets.refusal(refusal, conversation != null, terms);
        if (notice != null) {
            wire.send(notice);
        }
        close();
    }

    private void linger(int steps) {
        var unused = hub.after(LINGER_STEP_MILLIS, () -> {
            if (closed || (!held && (steps == 0 || wire.silentMillis() >= LINGER_STEP_MILLIS / 2))) {
                refuse(new Refusal(Refusal.TAKEN_OVER, "another connection has taken this client id"));
            } else {
                linger(held ? steps : steps - 1);
            }
        });
    }

    /** Does all that can be done now: acknowledge, read, deliver. */
    private void advance() {
        try {
            if (conversation != null) {
                conversation.intake().settle();
                if (conversation.intake().hasFailed()) {
                    throw new Refusal(Refusal.UNSPECIFIED, "a message could not be stored; send it again");
                }
            }
            held = !readPackets();
            if (closed) {
                return;
            }
            wire.reading(!held && !hub.isClosing());
            if (hub.isClosing()
                    && (conversation == null || (!held && conversation.intake().isIdle()))) {
                throw conversation == null ? new Refusal(Refusal.UNAVAILABLE, "shutting down") : Hub.shuttingDown();
            }
            if (wire.hasEnded() && !held) {
                close();
            } else if (conversation != null) {
                conversation.deliver();
            }
        } catch (Refusal refusal) {
            refuse(refusal);
        } catch (RuntimeException fault) {
            LOG.warn("Disconnecting MQTT client {} after an internal error", remote, fault);
            refuse(new Refusal(Refusal.UNSPECIFIED, "internal error"));
        }
    }

    /** Handles the packets that have arrived. Returns false if one of them has to wait. */
    private boolean readPackets() throws Refusal {
        while (!closed && !atGate) {
            Wire.Frame frame = wire.peek();
            if (frame == null) {
                return true;
            }
            if (conversation == null && !frame.is(MqttMessageType.CONNECT)) {
                throw new Refusal(Refusal.PROTOCOL_ERROR, "the first packet must be CONNECT");
            }
            // A large message needs its room before it is read; a small one claims none until it is whole.
            boolean whole = wire.has(frame);
            if (conversation != null && (whole || Hub.isLarge(frame.size())) && !conversation.isReadyFor(frame)) {
                return false;
            }
            if (!whole) {
                return true;
            }
            MqttMessage packet = wire.take(frame);
            try {
                if (conversation == null) {
                    askGatekeeper((MqttConnectMessage) packet);
                } else if (!conversation.handle(packet)) {
                    close();
                }
            } finally {
                ReferenceCountUtil.release(packet);
            }
        }
        return false;
    }

    private void askGatekeeper(MqttConnectMessage connect) throws Refusal {
        terms = Terms.of(connect);
        terms.check(connect);
        if (hub.isFull()) {
            throw new Refusal(Refusal.QUOTA_EXCEEDED, "the endpoint has as many connections as it allows");
        }
        atGate = true;
        byte[] password = connect.payload().passwordInBytes();
        var unused = hub.settings()
                .gatekeeper()
                .admit(
                        connect.payload().userName(),
                        password == null ? null : new String(password, UTF_8),
                        remote.getAddress())
                .whenComplete((permit, failure) -> hub.execute(() -> {
                    Gatekeeper.Busy busy = Gatekeeper.Busy.in(failure);
                    if (busy != null) {
                        refuse(new Refusal(Refusal.UNAVAILABLE, String.valueOf(busy.getMessage())));
                    } else if (failure != null) {
                        LOG.warn("Could not check the credentials of MQTT client {}", remote, failure);
                        refuse(new Refusal(Refusal.UNAVAILABLE, "credentials cannot be checked at present"));
                    } else if (!closed) {
                        admit(connect, permit);
                    }
                }));
    }

    private void admit(MqttConnectMessage connect, Optional<Permit> answer) {
        try {
            Permit permit =
                    answer.orElseThrow(() -> new Refusal(Refusal.BAD_CREDENTIALS, "wrong user name or password"));
            conversation = new Conversation(hub, wire, this, terms, permit, Will.of(connect, permit));
            connectTimer.cancel(false);
            reassuredNanos = System.nanoTime();
            atGate = false;
            advance();
        } catch (Refusal refusal) {
            refuse(refusal);
        }
    }

    private void close() {
        closed = true;
        connectTimer.cancel(false);
        if (conversation != null) {
            conversation.end();
        }
        wire.close();
        hub.forget(this);
    }
}
