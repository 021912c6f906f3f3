package dev.millwright.decision;

import dev.millwright.condition.SensorState;
import dev.millwright.plant.Asset;
import dev.millwright.plant.Event;
import dev.millwright.plant.Sensor;
import dev.millwright.prognosis.RemainingLife;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An asset's state while one step changes it. */
final class Draft {

    final List<Output> outputs = new ArrayList<>();
    final Map<String, Channel> channels = new LinkedHashMap<>();
    final List<Event> waiting;
    final Annunciator annunciator;
    final @Nullable ClassLife fit;
    Timeline timeline;
    Duty duty;
    Inspections inspections;
    Cycle cycle;
    ServiceRecord serviceRecord;

    /** Sensors that have left the plant file are left behind here, and their alarms with them. */
    Draft(Asset asset, AssetState state, Timeline timeline) {
        for (Sensor sensor : asset.sensors()) {
            Channel channel = state.channels().get(sensor.id());
            if (channel != null) {
                channels.put(sensor.id(), channel);
            }
        }
        this.timeline = timeline;
        waiting = new ArrayList<>(state.waiting());
        annunciator = new Annunciator(asset.id(), state.board(), outputs);
        fit = state.fit();
        duty = state.duty();
        inspections = state.inspections();
        cycle = state.cycle();
        serviceRecord = state.serviceRecord();
    }

    /** Starts or stops the running hours, as events and sensors now have it. */
    void settleRunning(Instant since) {
        timeline = timeline.running(duty == Duty.IN_SERVICE && !Channel.seenAtRest(channels), since);
    }

    /** Changes what has been learnt from one sensor, or from all where none is named. */
    void changeSensors(@Nullable String sensor, UnaryOperator<SensorState> change) {
        channels.replaceAll((id, channel) ->
                sensor == null || sensor.equals(id) ? channel.with(change.apply(channel.condition())) : channel);
    }

    /** The confirmed symptoms of its sensors, and their silence. */
    List<Concern> alarms() {
        List<Concern> alarms = new ArrayList<>();
        channels.forEach((sensor, channel) -> channel.condition().alarms().forEach((rule, alarm) -> {
            if (alarm.confirmed() != null) {
                alarms.add(new Concern(sensor, rule, alarm.confirmed()));
            }
        }));
        Silence.concern(channels).ifPresent(alarms::add);
        return alarms;
    }

    Optional<RemainingLife> trendLife(Instant now) {
        return Channel.trendLife(channels, timeline.hoursAt(now));
    }

    AssetState state() {
        return new AssetState(
                timeline,
                duty,
                channels,
                annunciator.board(),
                inspections,
                cycle,
                serviceRecord,
                fit,
                List.copyOf(waiting));
    }
}
