package dev.millwright.policy;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a solved policy asks for, and when.
 *
 * @param advice the plan in a sentence; where nothing is planned, the reason
 * @param clock what the hours of the tasks are counted from
 * @param failureLimit the failure since renewal at which the unit is replaced and not repaired, if the model has one
 * @param costRate the cost per running hour, if the model gives one; a profit is negative
 * @param curve the model's cost (or profit) against its first interval, for charts; empty if it has none
 */
public record Timetable(
        String advice,
        Clock clock,
        Tasks tasks,
        OptionalInt failureLimit,
        OptionalDouble costRate,
        List<Plot.Point> curve) {

    public enum Kind {
        INSPECT,
        SERVICE,
        REPLACE
    }

    /** What sets the hours, and the count of tasks done, back to 0. */
    public enum Clock {
        /** Any renewal, planned or after a failure: the hours are the unit's age. */
        UNIT,
        /** A planned replacement only. Units renewed after a failure keep the block's date. */
        BLOCK,
        /** Any renewal, and any repair of a failure. */
        REPAIR
    }

    /** One piece of work, due at these running hours. It multiplies the effective age by the factor: 0 is as new. */
    public record Task(Kind kind, double hours, double ageFactor) {}

    /** The tasks in order of their hours. The sequence may be endless. */
    @FunctionalInterface
    public interface Tasks {

        Tasks NONE = done -> Optional.empty();

        Optional<Task> after(long done);

        static Tasks replaceAt(double hours) {
            return done -> task(Kind.REPLACE, hours, 0);
        }

        static Tasks every(Kind kind, double interval, double ageFactor) {
            return done -> task(kind, (done + 1) * interval, ageFactor);
        }

        /** A task, unless it would fall at once or never. */
        static Optional<Task> task(Kind kind, double hours, double ageFactor) {
            return hours > 0 && hours < POSITIVE_INFINITY
                    ? Optional.of(new Task(kind, hours, ageFactor))
                    : Optional.empty();
        }
    }

    public Timetable {
        curve = List.copyOf(curve);
    }

    public static Timetable nothing(String reason) {
        return new Timetable(reason, Clock.UNIT, Tasks.NONE, OptionalInt.empty(), OptionalDouble.empty(), List.of());
    }

    /** What falls due after this many services or inspections. A replacement stays next until it restarts the clock. */
    public Optional<Task> next(long done) {
        return tasks.after(done);
    }

    /** How many services or inspections fall at or before these hours, so that {@code next(dueBy(h))} is not one of them. */
    public long dueBy(double hours) {
        long low = 0;
        long high = 1;
        while (high < 1L << 52 && isDue(high, hours)) {
            low = high;
            high *= 2;
        }
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (isDue(middle, hours)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isDue(long number, double hours) {
        return next(number - 1)
                .filter(task -> task.kind() != Kind.REPLACE && task.hours() <= hours)
                .isPresent();
    }
}
