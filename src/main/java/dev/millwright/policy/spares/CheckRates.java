package dev.millwright.policy.spares;

import dev.millwright.policy.solver.Search;
import dev.millwright.reliability.Parameter;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** How often a stored and a working filter are checked. A check takes the filter to the shop, as a failure does. */
public record CheckRates(double stored, double working) {

    public static final CheckRates NONE = new CheckRates(0, 0);

    /**
     * The rates at which the flows into the store and into work balance those out, at the wanted shares. A negative rate
     * means that those shares cannot be reached.
     */
    static CheckRates toReach(Shares wanted, Rates rates) {
        Parameter.positive("the target's stored", wanted.stored());
        Parameter.positive("the target's working", wanted.working());
        double intoWork =
                (rates.install() * wanted.stored() + rates.repairToWork() * wanted.inRepair()) / wanted.working();
        DoubleUnaryOperator leaving = checks -> checks
                + workingMean(
                        rates, checks, rates.remove() + rates.failWorking(), second -> second.remove() + second.fail());
        double shortfall = intoWork - leaving.applyAsDouble(0);
        double working = shortfall > 0 && rates.second().isPresent()
                ? Search.crossing(leaving, intoWork, 0, intoWork)
                : shortfall;
        double removed = wanted.working()
                * workingMean(rates, Math.max(0, working), rates.remove(), Rates.SecondMembrane::remove);
        double intoStore = (removed + rates.repairToStore() * wanted.inRepair()) / wanted.stored();
        return new CheckRates(
                rounded(intoStore - rates.install() - rates.failStored(), intoStore), rounded(working, intoWork));
    }

    boolean possible() {
        return stored >= 0 && working >= 0;
    }

    /** A rate averaged over the two working states, by the time spent in each. */
    private static double workingMean(
            Rates rates, double checks, double first, ToDoubleFunction<Rates.SecondMembrane> second) {
        return rates.second()
                .map(membrane -> {
                    double weight = membrane.switchover() / (membrane.remove() + membrane.fail() + checks);
                    return (first + weight * second.applyAsDouble(membrane)) / (1 + weight);
                })
                .orElse(first);
    }

    /** A target that needs no checks must not come out as unreachable by a rounding error. */
    private static double rounded(double rate, double size) {
        return Math.abs(rate) < 1e-12 * size ? 0 : rate;
    }
}
