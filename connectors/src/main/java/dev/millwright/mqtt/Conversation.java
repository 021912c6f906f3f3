package dev.millwright.mqtt;

import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import io.netty.handler.codec.mqtt.MqttUnsubscribeMessage;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** An admitted client's packets, from CONNACK to the end of its connection. */
final class Conversation {

    private static final int PACKET_ID_NOT_FOUND = 0x92;

    private final Hub hub;
    private final Wire wire;
    private final Connection connection;
    private final Terms terms;
    private final Permit permit;
    private final Session session;
    private final Intake intake;
    private final String address;
    private final Instant since = Instant.now();
    /** Completes when earlier connections with this client id have ended, so that their messages and wills go first. */
    private final CompletableFuture<Void> turn;

    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private @Nullable Will will;
    private int expirySeconds;
    private boolean superseded;
    private boolean sentAtQos0;

    /** Admits the client, taking over from any other connection with its id. */
    Conversation(Hub hub, Wire wire, Connection connection, Terms terms, Permit permit, @Nullable Will will)
            throws Refusal {
        this.hub = hub;
        this.wire = wire;
        this.connection = connection;
        this.terms = terms;
        this.permit = permit;
        this.will = will;
        address = connection.address();
        expirySeconds = terms.expirySeconds();
        Conversation earlier = hub.sessions().holderOf(terms.clientId());
        turn = earlier == null
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.allOf(earlier.turn, earlier.ended);
        var unused = turn.thenRun(connection::wake);
        Session resumed = hub.sessions().claim(terms, permit);
        session = resumed != null ? resumed : new Session(terms.clientId(), permit);
        intake = new Intake(hub, session, permit, terms.version5(), this::reply, connection::wake);
        hub.sessions().enter(session, this);
        wire.send(terms.connAck(resumed != null));
    }

    Intake intake() {
        return intake;
    }

    /** Whether the packet can be handled now, or must wait for room. */
    boolean isReadyFor(Wire.Frame frame) {
        return !frame.is(MqttMessageType.PUBLISH)
                || (superseded && frame.wantsAcknowledgement())
                || (turn.isDone() && intake.hasRoomFor(frame.size()));
    }

    /** Handles a packet, and says whether the conversation goes on. */
    boolean handle(MqttMessage packet) throws Refusal {
        if (permit.isRevoked()) {
            throw Sessions.revoked();
        }
        MqttMessageType type = packet.fixedHeader().messageType();
        boolean atQos0 = type == MqttMessageType.PUBLISH && packet.fixedHeader().qosLevel() == MqttQoS.AT_MOST_ONCE;
        sentAtQos0 |= atQos0;
        if (superseded && !atQos0 && type != MqttMessageType.DISCONNECT) {
            return true; // The client sends it again on its new connection.
        }
        switch (type) {
            case PUBLISH -> intake.accept((MqttPublishMessage) packet);
            case PUBACK -> session.outbox().acknowledge(packetId(packet));
            case PUBREL -> {
                boolean known = session.release(packetId(packet));
                reply(Packets.reply(MqttMessageType.PUBCOMP, packetId(packet), known ? 0 : PACKET_ID_NOT_FOUND));
            }
            case SUBSCRIBE ->
                reply(hub.sessions().subscribe(session, (MqttSubscribeMessage) packet, permit, terms.version5()));
            case UNSUBSCRIBE ->
                reply(session.subscriptions().unsubscribe((MqttUnsubscribeMessage) packet, terms.version5()));
            case PINGREQ -> reply(MqttMessage.PINGRESP);
            case DISCONNECT -> disconnect(packet);
            default -> throw new Refusal(Refusal.PROTOCOL_ERROR, "a " + type + " packet is out of place");
        }
        return type != MqttMessageType.DISCONNECT;
    }

    void deliver() {
        if (!superseded) {
            session.outbox().drain(wire, terms);
        }
    }

    /**
     * Answers the ping that a held client has sent but that cannot be read yet. One that publishes at QoS 0 is left
     * alone: it may have closed its socket already, and a write would make its system discard what is still unsent.
     */
    void reassure() {
        if (!sentAtQos0) {
            reply(MqttMessage.PINGRESP);
        }
    }

    /** Gives the session up to a newer connection. QoS 0 messages that are already on their way are still taken in. */
    void supersede(boolean sessionGoesOn) {
        superseded = true;
        if (sessionGoesOn && will != null && will.delaySeconds() > 0) {
            will = null;
        }
        intake.dropClaim();
        connection.linger();
    }

    void refuse(Refusal refusal) {
        connection.refuse(refusal);
    }

    void end() {
        intake.dropClaim();
        Will last = will;
        Runnable sendWill = last == null ? null : () -> hub.sendWill(last.message());
        if (!superseded) {
            hub.sessions().leave(session, expirySeconds, sendWill, last == null ? 0 : last.delaySeconds());
        } else if (sendWill != null) {
            sendWill.run();
        }
        ended.complete(null);
    }

    int expirySeconds() {
        return expirySeconds;
    }

    /** Safe on any thread. */
    ConnectedClient describe() {
        return new ConnectedClient(terms.clientId(), session.account(), address, since, intake.passedOn());
    }

    private void disconnect(MqttMessage packet) throws Refusal {
        int reason = 0;
        if (packet.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader header) {
            int expiry = Packets.integer(header.properties(), MqttProperties.SESSION_EXPIRY_INTERVAL, expirySeconds);
            if (expirySeconds == 0 && expiry != 0) {
                throw new Refusal(Refusal.PROTOCOL_ERROR, "a session cannot be made persistent on leaving");
            }
            expirySeconds = Terms.grantedSeconds(expiry);
            reason = header.reasonCode();
        }
        if (reason == 0) {
            will = null;
        }
    }

    private void reply(MqttMessage packet) {
        if (!superseded) {
            wire.send(packet);
        }
    }

    private static int packetId(MqttMessage packet) {
        return ((MqttMessageIdVariableHeader) packet.variableHeader()).messageId();
    }
}
