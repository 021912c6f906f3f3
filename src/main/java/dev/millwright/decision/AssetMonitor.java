package dev.millwright.decision;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.millwright.condition.Measurement;
import dev.millwright.condition.Reduction;
import dev.millwright.condition.SensorMonitor;
import dev.millwright.condition.SensorState;
import dev.millwright.condition.Surroundings;
import dev.millwright.plant.Asset;
import dev.millwright.plant.Event;
import dev.millwright.plant.Hours;
import dev.millwright.plant.Reading;
import dev.millwright.plant.Sensor;
import dev.millwright.reliability.Life;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An asset's logic as one deterministic step. The monitor holds only what follows from the plant file; all that happens
 * is in the {@link AssetState} passed through it. It is not for use by two threads at once.
 */
public final class AssetMonitor {

    /** An event older than this on arrival is history being loaded, and its readings may be just behind it. */
    private static final Duration HISTORY = Duration.ofMinutes(1);

    /** Such an event waits for them until nothing has arrived for this long. */
    private static final Duration LULL = Duration.ofSeconds(3);

    /** A running unit tells its class its age each time that has grown by this share of the mean life. */
    private static final double REPORT_STEP = 0.05;

    private final Asset asset;
    private final Map<String, SensorMonitor> sensors = new HashMap<>();
    private @Nullable Routine routine;

    AssetMonitor(Asset asset, Function<Sensor, SensorMonitor> monitors) {
        this.asset = asset;
        asset.sensors().forEach(sensor -> sensors.put(sensor.id(), monitors.apply(sensor)));
    }

    /** False for a measurement from a sensor that the asset does not have. */
    public boolean accepts(Input input) {
        return !(input instanceof Input.Measured measured)
                || sensors.containsKey(measured.measurement().sensor());
    }

    Reduction reduce(Reading reading) {
        return requireNonNull(sensors.get(reading.sensor())).reduce(reading);
    }

    public Step step(AssetState state, Input input) {
        if (input instanceof Input.Measured measured) {
            Draft draft = draft(state, measured.measurement().time(), measured.arrival());
            measure(draft, measured.measurement(), measured.arrival());
            return finish(draft);
        }
        if (input instanceof Input.Reported reported) {
            // History that comes before any reading must not start the clock, in case its readings follow.
            Instant start = isHistory(reported.event(), reported.arrival()) ? Instant.EPOCH : reported.arrival();
            Draft draft = draft(state, start, reported.arrival());
            report(draft, reported.event(), reported.arrival());
            return finish(draft);
        }
        if (input instanceof Input.Refitted refitted) {
            return new Step(state.withFit(refitted.fit()), List.of());
        }
        if (input instanceof Input.CutOff cutOff) {
            return cutOff(state, cutOff);
        }
        return tick(state, (Input.Tick) input);
    }

    /** The asset as a whole, for people and dashboards. */
    public AssetSummary summary(AssetState state) {
        return AssetSummary.of(asset, state, routine(state.fit()));
    }

    private Draft draft(AssetState state, Instant time, Instant arrival) {
        if (state.timeline() != null) {
            return new Draft(asset, state, state.timeline());
        }
        double age = asset.ageHours();
        Draft first = new Draft(asset, state, new Timeline(time, arrival, 0, age, false));
        first.inspections = new Inspections(routine(state.fit()).inspections().by(age), 0, null, null);
        int services = routine(state.fit()).servicesBy(new Cycle(-age, -age, 0, 0, null), 0);
        first.cycle = new Cycle(-age, -age, services, 0, null);
        first.serviceRecord = first.serviceRecord.enteringAt(age);
        return first;
    }

    private void measure(Draft draft, Measurement measurement, Instant arrival) {
        Instant time = measurement.time();
        release(draft, time::isAfter, arrival);
        Decision decision = decision(draft);
        decision.catchUp(time);
        draft.timeline = draft.timeline.advance(time, arrival);

        Channel known = draft.channels.get(measurement.sensor());
        boolean late = draft.cycle.workedOnAfter(time)
                || (known != null && known.contact().time().isAfter(time));
        boolean judged = !late && draft.duty != Duty.OUT_OF_SERVICE;
        SensorState condition = known == null ? SensorState.NEW : known.condition();
        if (judged) {
            condition = requireNonNull(sensors.get(measurement.sensor()))
                    .step(condition, measurement, surroundings(draft, measurement));
        }
        Contact contact =
                known == null ? Contact.first(time, arrival) : known.contact().heard(time, arrival);
        draft.channels.put(measurement.sensor(), new Channel(contact, condition));
        draft.settleRunning(time);

        Instant now = late ? draft.timeline.time() : time;
        decision.decide(now);
        draft.outputs.add(new Assessment(
                measurement,
                judged && measurement.sensorFault() == null ? condition.features() : measurement.features(),
                late,
                draft.timeline.running(),
                Status.of(draft.annunciator.action(), draft.duty, draft.timeline),
                draft.timeline.ageAt(time),
                decision.remainingLife(now).orElse(null)));
        release(draft, at -> !at.isAfter(time), arrival);
    }

    private Surroundings surroundings(Draft draft, Measurement measurement) {
        return new Surroundings(
                draft.timeline.hoursAt(measurement.time()),
                draft.duty != Duty.IN_SERVICE,
                Channel.seenAtRest(draft.channels),
                Hours.of(asset.leadTime()),
                id -> {
                    Channel neighbour = draft.channels.get(id);
                    return neighbour == null || neighbour.contact().silent() ? SensorState.NEW : neighbour.condition();
                });
    }

    private void report(Draft draft, Event event, Instant arrival) {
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

    private static boolean isHistory(Event event, Instant arrival) {
        return event.time() != null && event.time().plus(HISTORY).isBefore(arrival);
    }

    private void release(Draft draft, Predicate<Instant> ready, Instant arrival) {
        while (!draft.waiting.isEmpty()
                && ready.test(requireNonNull(draft.waiting.get(0).time()))) {
            apply(draft, draft.waiting.remove(0), arrival);
        }
    }

    private void apply(Draft draft, Event event, Instant arrival) {
        Instant stated = requireNonNullElse(event.time(), arrival);
        // An operator's click is stamped by the wall clock, but it means "now" even on an asset that is replaying 2004.
        boolean meansNow = event.time() == null || (event.kind().handlesAlarms() && !isHistory(event, arrival));
        Instant time = meansNow ? draft.timeline.timeAt(arrival) : stated;
        Decision decision = decision(draft);
        decision.catchUp(time);
        if (!event.kind().handlesAlarms()) {
            draft.timeline = draft.timeline.advance(time, arrival);
            draft.settleRunning(time);
        }
        String outcome = new EventEffects(draft, routine(draft.fit), event, time).apply(stated);
        decision.decide(time.isAfter(draft.timeline.time()) ? time : draft.timeline.time(), outcome);
        draft.outputs.add(new LogEntry(event, time, draft.timeline.ageAt(time)));
    }

    private Step cutOff(AssetState state, Input.CutOff cutOff) {
        if (state.timeline() == null || state.duty() != Duty.IN_SERVICE) {
            return new Step(state, List.of());
        }
        Draft draft = new Draft(asset, state, state.timeline());
        Instant time = draft.timeline.timeAt(cutOff.arrival());
        Decision decision = decision(draft);
        decision.catchUp(time);
        Silence.mark(draft.channels, cutOff);
        decision.decide(time);
        return finish(draft);
    }

    private Step tick(AssetState state, Input.Tick tick) {
        if (state.timeline() == null || isUneventful(state, state.timeline(), tick)) {
            return new Step(state, List.of());
        }
        Draft draft = new Draft(asset, state, state.timeline());
        if (draft.timeline.arrival().plus(LULL).isBefore(tick.now())
                && tick.listeningSince().plus(LULL).isBefore(tick.now())) {
            release(draft, at -> true, tick.now());
        }
        Decision decision = decision(draft);
        if (draft.duty == Duty.IN_SERVICE) {
            Silence.overdueSince(asset, draft.channels, tick)
                    .map(draft.timeline::timeAt)
                    .ifPresent(time -> {
                        decision.catchUp(time);
                        Silence.mark(asset, draft.channels, tick);
                        decision.decide(time);
                    });
        }
        // Events that are waiting may yet change what is due.
        if (draft.waiting.isEmpty()) {
            Instant now = draft.timeline.timeAt(tick.now());
            decision.catchUp(now);
            decision.decide(now);
        }
        Step step = finish(draft);
        return step.state().equals(state) ? new Step(state, step.outputs()) : step;
    }

    /** Most assets, on most ticks, have nothing open and nothing due. Telling that is far cheaper than deciding it. */
    private boolean isUneventful(AssetState state, Timeline timeline, Input.Tick tick) {
        if (!state.board().isClear() || !state.waiting().isEmpty()) {
            return false;
        }
        Instant soon = timeline.timeAt(tick.now()).plusSeconds(1);
        Routine routine = routine(state.fit());
        double hoursAhead = timeline.hoursAt(soon) + Hours.of(asset.leadTime());
        return timeline.ageAt(soon)
                        < routine.inspections().after(state.inspections().upToAge())
                && routine.nextWork(state.cycle())
                        .filter(work -> work.hours() <= hoursAhead)
                        .isEmpty()
                && Silence.overdueSince(asset, state.channels(), tick).isEmpty();
    }

    private Step finish(Draft draft) {
        String classId = asset.classId();
        ServiceRecord history = draft.serviceRecord;
        double age = draft.timeline.age();
        Life life = asset.upkeep().life();
        double step = REPORT_STEP * (life == null ? history.reportedAge() : life.mean());
        if (classId != null && (history.reportedAge() < 0 || age > history.reportedAge() + step)) {
            draft.serviceRecord = history.reportedAt(age);
            draft.outputs.add(new LifeReport(
                    asset.id(), classId, history.spellsUpTo(age), history.dependability(draft.timeline.hours())));
        }
        return new Step(draft.state(), draft.outputs);
    }

    private Decision decision(Draft draft) {
        return new Decision(draft, routine(draft.fit), asset.leadTime());
    }

    /** Solving a policy takes milliseconds, so the solution is kept until the life changes. */
    private Routine routine(@Nullable ClassLife learnt) {
        ClassLife fit = learnt != null
                        && asset.classId() != null
                        && learnt.prior().equals(asset.upkeep().life())
                ? learnt
                : null;
        if (routine == null || !Objects.equals(routine.fit(), fit)) {
            routine = new Routine(asset.upkeep(), fit);
        }
        return routine;
    }
}
