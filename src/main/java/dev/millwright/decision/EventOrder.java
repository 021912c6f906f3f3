package dev.millwright.decision;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.millwright.plant.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.function.Predicate;

/** When an event takes effect: at once, unless it is of loaded history and has overtaken the readings before it. */
final class EventOrder {

    /** An event older than this on arrival is history being loaded, and its readings may be just behind it. */
    private static final Duration HISTORY = Duration.ofMinutes(1);

    /** Such an event waits for them until nothing has arrived for this long. */
    private static final Duration LULL = Duration.ofSeconds(3);

    private EventOrder() {}

    static boolean isHistory(Event event, Instant arrival) {
        return event.time() != null && event.time().plus(HISTORY).isBefore(arrival);
    }

    static void admit(Draft draft, Event event, Instant arrival) {
        Instant time = event.time();
        if (time != null && time.isAfter(draft.timeline.time()) && isHistory(event, arrival)) {
            draft.waiting.add(event);
            draft.waiting.sort(Comparator.comparing(waiting -> requireNonNull(waiting.time())));
            draft.timeline = draft.timeline.advance(draft.timeline.time(), arrival);
        } else {
            release(draft, at -> time == null || !at.isAfter(time), arrival);
            apply(draft, event, arrival);
        }
    }

    /** Applies the waiting events whose times are ready, in order. */
    static void release(Draft draft, Predicate<Instant> ready, Instant arrival) {
        while (!draft.waiting.isEmpty()
                && ready.test(requireNonNull(draft.waiting.get(0).time()))) {
            apply(draft, draft.waiting.remove(0), arrival);
        }
    }

    static void releaseAfterLull(Draft draft, Input.Tick tick) {
        if (draft.timeline.arrival().plus(LULL).isBefore(tick.now())
                && tick.listeningSince().plus(LULL).isBefore(tick.now())) {
            release(draft, at -> true, tick.now());
        }
    }

    private static void apply(Draft draft, Event event, Instant arrival) {
        Instant stated = requireNonNullElse(event.time(), arrival);
        // An operator's click is stamped by the wall clock, but it means "now" even on an asset that is replaying 2004.
        boolean meansNow = event.time() == null || (event.kind().handlesAlarms() && !isHistory(event, arrival));
        Instant time = meansNow ? draft.timeline.timeAt(arrival) : stated;
        Decision decision = new Decision(draft);
        decision.catchUp(time);
        if (!event.kind().handlesAlarms()) {
            draft.timeline = draft.timeline.advance(time, arrival);
            draft.settleRunning(time);
        }
        String outcome = new EventEffects(draft, event, time).apply(stated);
        decision.decide(time.isAfter(draft.timeline.time()) ? time : draft.timeline.time(), outcome);
        draft.outputs.add(new LogEntry(event, time, draft.timeline.ageAt(time)));
    }
}
