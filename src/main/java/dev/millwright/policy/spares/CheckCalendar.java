package dev.millwright.policy.spares;

import dev.millwright.policy.Figure;
import dev.millwright.reliability.Parameter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Random check times for one filter up to a horizon, with exponential gaps. The same seed gives the same calendar. */
public record CheckCalendar(double horizon, long seed) {

    private static final int MOST_CHECKS = 10_000;

    public CheckCalendar {
        Parameter.positive("horizon", horizon);
    }

    /** The times that apply while the filter is stored, and those that apply while it works. */
    Figure at(CheckRates rates) {
        Parameter.require(
                horizon * Math.max(rates.stored(), rates.working()) <= MOST_CHECKS,
                "the calendar's horizon",
                "short enough for at most 10,000 checks",
                horizon);
        SplittableRandom chance = new SplittableRandom(seed);
        return new Figure.Group(
                "calendar",
                "Calendar of checks",
                List.of(
                        new Figure.Values("stored", "If stored, check at", times(rates.stored(), chance.split())),
                        new Figure.Values("working", "If working, check at", times(rates.working(), chance.split()))));
    }

    private List<Double> times(double rate, SplittableRandom chance) {
        return DoubleStream.iterate(0, time -> time <= horizon, time -> time - Math.log1p(-chance.nextDouble()) / rate)
                .skip(1)
                .boxed()
                .toList();
    }
}
