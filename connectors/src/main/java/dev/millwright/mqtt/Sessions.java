package dev.millwright.mqtt;

import io.netty.channel.EventLoop;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Every session, the connection that holds it or the time it has left without one, and what is announced to it. */
final class Sessions {

    /** A session's time without a client, and the will that is due unless the client returns. */
    private static final class Absence {
        private final List<ScheduledFuture<?>> timers = new ArrayList<>();
        private @Nullable Runnable will;

        void sendWill() {
            if (will != null) {
                will.run();
                will = null;
            }
        }

        void end() {
            timers.forEach(timer -> timer.cancel(false));
        }
    }

    private final EventLoop loop;
    private final int maxAbsent;
    private final Noticeboard board = new Noticeboard();
    private final Map<String, Session> byClientId = new HashMap<>();
    private final Map<Session, Absence> absent = new LinkedHashMap<>();
    private final Set<Session> subscribers = new LinkedHashSet<>();
    /** The only state that other threads read. */
    private final Map<Session, Conversation> present = new ConcurrentHashMap<>();

    Sessions(EventLoop loop, int maxAbsent) {
        this.loop = loop;
        this.maxAbsent = maxAbsent;
    }

    @Nullable
    Conversation holderOf(String clientId) {
        Session session = byClientId.get(clientId);
        return session == null ? null : present.get(session);
    }

    /** Frees a client id for a new connection, and returns its session if that is to be resumed. */
    @Nullable
    Session claim(Terms terms, Permit permit) throws Refusal {
        Session session = byClientId.get(terms.clientId());
        if (session == null) {
            return null;
        }
        if (session.isRevoked()) {
            revoke(session);
            return null;
        }
        if (!session.account().equals(permit.account())) {
            throw new Refusal(Refusal.BAD_CLIENT_ID, "the client id is in use by another account");
        }
        Conversation holder = present.remove(session);
        boolean resume = !terms.cleanStart()
                && (holder == null || holder.expirySeconds() > 0)
                && session.subscriptions().areAllowedBy(permit);
        if (holder != null) {
            holder.supersede(resume);
        }
        if (!resume) {
            end(session);
            return null;
        }
        Absence absence = absent.remove(session);
        if (absence != null) {
            absence.end();
        }
        session.outbox().reconnected();
        return session;
    }

    void enter(Session session, Conversation conversation) {
        byClientId.put(session.clientId(), session);
        present.put(session, conversation);
    }

    /** Keeps a session for its expiry interval. The will goes after its delay, or when the session ends if sooner. */
    void leave(Session session, int expirySeconds, @Nullable Runnable will, int willDelaySeconds) {
        present.remove(session);
        Absence absence = new Absence();
        absence.will = will;
        absent.put(session, absence);
        if (expirySeconds == 0 || isTooFarBehind(session)) {
            end(session);
            return;
        }
        if (willDelaySeconds == 0) {
            absence.sendWill();
        } else {
            absence.timers.add(loop.schedule(absence::sendWill, willDelaySeconds, TimeUnit.SECONDS));
        }
        absence.timers.add(loop.schedule(() -> end(session), expirySeconds, TimeUnit.SECONDS));
        if (absent.size() > maxAbsent) {
            end(absent.keySet().iterator().next());
        }
    }

    MqttMessage subscribe(Session session, MqttSubscribeMessage packet, Permit permit, boolean version5)
            throws Refusal {
        subscribers.add(session);
        MqttMessage subAck = session.subscriptions().subscribe(packet, permit, version5, board);
        if (isTooFarBehind(session)) {
            throw tooSlow();
        }
        return subAck;
    }

    void announce(String id, Announcement announcement) {
        board.post(id, announcement);
        for (Session session : List.copyOf(subscribers)) {
            Conversation conversation = present.get(session);
            if (!session.subscriptions().offer(announcement, conversation != null)) {
                continue;
            }
            if (conversation == null) {
                if (isTooFarBehind(session)) {
                    end(session);
                }
            } else if (isTooFarBehind(session)) {
                conversation.refuse(tooSlow());
            } else {
                conversation.deliver();
            }
        }
    }

    void endRevoked() {
        byClientId.values().stream().filter(Session::isRevoked).toList().forEach(this::revoke);
    }

    static Refusal revoked() {
        return new Refusal(Refusal.NOT_AUTHORISED, "the account has been changed or removed");
    }

    Collection<Conversation> conversations() {
        return present.values();
    }

    void close() {
        absent.values().forEach(Absence::end);
    }

    private void revoke(Session session) {
        Conversation conversation = present.get(session);
        if (conversation != null) {
            conversation.refuse(revoked());
        }
        end(session);
    }

    private void end(Session session) {
        byClientId.remove(session.clientId(), session);
        subscribers.remove(session);
        Absence absence = absent.remove(session);
        if (absence != null) {
            absence.end();
            absence.sendWill();
        }
    }

    private boolean isTooFarBehind(Session session) {
        return session.outbox().weight() > board.backlogLimit();
    }

    private static Refusal tooSlow() {
        return new Refusal(Refusal.QUOTA_EXCEEDED, "the subscriber has fallen too far behind");
    }
}
