package dev.millwright.decision;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An alarm as the operator knows it, with the life cycle of ISA-18.2.
 *
 * @param since when it first became active
 * @param time when it entered its present state
 * @param answered whether an inspection has seen to it, so that it asks for no other unless it gets worse
 * @param outcome why it cleared
 */
public record Alert(
        String id,
        String asset,
        Concern concern,
        State state,
        Instant since,
        Instant time,
        @Nullable Signature acknowledged,
        @Nullable Shelf shelf,
        boolean answered,
        @Nullable String outcome)
        implements Output {

    public enum State {
        ACTIVE,
        /** Its wording has changed, and its level has not. */
        UPDATED,
        ACKNOWLEDGED,
        SHELVED,
        CLEARED
    }

    /** The same alarm with another symptom or shelf. Getting worse cancels an acknowledgement and an answer. */
    Alert changed(Concern now, @Nullable Shelf shelfNow, Instant at) {
        boolean worse = now.level().isAbove(concern.level());
        State next = shelfNow != null ? State.SHELVED : worse || shelf != null ? State.ACTIVE : State.UPDATED;
        return new Alert(
                id, asset, now, next, since, at, worse ? null : acknowledged, shelfNow, answered && !worse, null);
    }

    Alert acknowledge(Signature signature) {
        return new Alert(
                id, asset, concern, State.ACKNOWLEDGED, since, signature.time(), signature, shelf, answered, null);
    }

    Alert answer() {
        return new Alert(id, asset, concern, state, since, time, acknowledged, shelf, true, null);
    }

    Alert clear(Instant at, String why) {
        return new Alert(id, asset, concern, State.CLEARED, since, at, acknowledged, shelf, answered, why);
    }
}
