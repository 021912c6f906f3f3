package dev.millwright.policy.spares;

import dev.millwright.policy.Figure;
import dev.millwright.policy.Measure;
import dev.millwright.policy.Model;
import dev.millwright.policy.Plan;
import dev.millwright.policy.Plot;
import dev.millwright.reliability.Parameter;
import dev.millwright.text.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The stock of filters that keeps the needed number working: needed over the long-run share working, rounded up.
 *
 * @param times when to give the shares after the start
 * @param target long-run shares to find check rates for; the calendar and the costs use those rates if no others are given
 */
public record Spares(
        double needed,
        Rates rates,
        CheckRates checks,
        Shares start,
        List<Double> times,
        Optional<Shares> target,
        Optional<CheckCalendar> calendar,
        Optional<Economics> economics)
        implements Model {

    public Spares {
        Parameter.positive("needed", needed);
        times.forEach(time -> Parameter.notNegative("times", time));
        times = List.copyOf(times);
    }

    public Shares steady() {
        return new FilterChain(rates, checks).steady();
    }

    @Override
    public Plan solve() {
        FilterChain chain = new FilterChain(rates, checks);
        Shares steady = chain.steady();
        Plan.Builder plan = Plan.of(Measure.WORKING, steady.working())
                .figure("stored", "Share stored", steady.stored())
                .figure("inRepair", "Share in repair", steady.inRepair())
                .figure("devices", "Filters to own", steady.devices(needed))
                .plot(plot(chain))
                .cycle(chain::play);
        if (!times.isEmpty()) {
            plan.figure(new Figure.Table(
                    "states",
                    "Shares over time",
                    times.stream()
                            .map(time -> row(time, chain.after(start, time)))
                            .toList()));
        }
        Optional<CheckRates> reaching = target.map(wanted -> CheckRates.toReach(wanted, rates));
        reaching.ifPresent(found -> plan.figure(new Figure.Group(
                "checkRates",
                "Check rates for the target",
                List.of(
                        Figure.of("stored", "Stored", found.stored()),
                        Figure.of("working", "Working", found.working()),
                        new Figure.Flag("reachable", "Reachable", found.possible())))));
        CheckRates applied = checks.equals(CheckRates.NONE)
                ? reaching.filter(CheckRates::possible).orElse(checks)
                : checks;
        calendar.ifPresent(wanted -> plan.figure(wanted.at(applied)));
        economics.ifPresent(money -> money.compare(needed, rates, applied, start, plan));
        boolean unreachable = reaching.isPresent() && !reaching.get().possible();
        return plan.advise("Own " + Figures.of(steady.devices(needed)) + " filters to keep " + Figures.of(needed)
                + " working on average."
                + (unreachable ? " No checks can reach the target: it needs a negative rate." : ""));
    }

    private Plot plot(FilterChain chain) {
        double end = times.stream()
                .filter(time -> time > 0)
                .max(Comparator.naturalOrder())
                .orElse(3 * chain.slowestStay());
        return new Plot(
                "Shares over time",
                "Time",
                "Share of filters",
                List.of(
                        Plot.Line.of("Stored", time -> chain.after(start, time).stored(), 0, end),
                        Plot.Line.of("Working", time -> chain.after(start, time).working(), 0, end),
                        Plot.Line.of(
                                "In repair", time -> chain.after(start, time).inRepair(), 0, end)));
    }

    private static List<Figure> row(double time, Shares shares) {
        return List.of(
                Figure.of("time", "Time", time),
                Figure.of("stored", "Stored", shares.stored()),
                Figure.of("working", "Working", shares.working()),
                Figure.of("inRepair", "In repair", shares.inRepair()));
    }
}
