package dev.millwright.decision;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What to do about an asset. An asset has at most one that is not closed, and it keeps its id as it escalates.
 *
 * @param opened when it was first raised
 * @param changed when it entered its present state
 * @param closed who closed it; null while it is open
 * @param outcome why it closed
 */
public record Action(
        String id,
        String asset,
        State state,
        Advice advice,
        Instant opened,
        Instant changed,
        @Nullable Signature acknowledged,
        @Nullable Signature closed,
        @Nullable String outcome)
        implements Output {

    public enum Kind {
        INSPECT,
        SCHEDULE,
        EMERGENCY;

        boolean isAbove(Kind other) {
            return compareTo(other) > 0;
        }
    }

    public enum State {
        OPEN,
        ESCALATED,
        /** It has a new reason, a named fault or another due date, or is back from the shelf. */
        UPDATED,
        ACKNOWLEDGED,
        SHELVED,
        CLOSED
    }

    Action with(State next, Advice revised, Instant at) {
        return new Action(
                id, asset, next, revised, opened, at, next == State.ESCALATED ? null : acknowledged, null, null);
    }

    Action acknowledge(Signature signature) {
        return new Action(id, asset, State.ACKNOWLEDGED, advice, opened, signature.time(), signature, null, null);
    }

    Action close(Signature signature, String why) {
        return new Action(id, asset, State.CLOSED, advice, opened, signature.time(), acknowledged, signature, why);
    }
}
