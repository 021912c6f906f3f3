package dev.millwright.reliability.fit;

import dev.millwright.reliability.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/**
 * How well each service worked (Zhou and others, 2020). With W what an earlier period's curve would have added had
 * there been no service since, ω is the least-squares solution of M_j = M_(j−1) + ω·(W − M_(j−1)): 0 is as good as the
 * period before, and 1 is no effect.
 */
public final class ServiceEfficiency {

    /** The cumulative failures of one period by the time since it began, and their curve. It ends at its last count. */
    public record Period(NavigableMap<Double, Double> counts, FailureCurve curve) {

        public static Period of(NavigableMap<Double, Double> counts) {
            return new Period(counts, FailureCurve.fit(counts));
        }
    }

    /** W must differ from the period before by this share of its size, or ω is a ratio of rounding errors. */
    private static final double LEAST_CONTRAST = 1e-4;

    private ServiceEfficiency() {}

    /**
     * ω for the service that ends each period but the last. It is NaN where the machine does not age, so that a perfect
     * service and none at all would look the same.
     *
     * @param memory how many periods back W is taken from; the first period serves where there are not so many
     */
    public static List<Double> of(List<Period> periods, int memory) {
        Parameter.positive("memory", memory);
        List<Double> efficiencies = new ArrayList<>();
        for (int j = 1; j < periods.size(); j++) {
            List<Period> since = periods.subList(Math.max(0, j - memory), j);
            double elapsed = since.stream()
                    .mapToDouble(period -> period.counts.lastKey())
                    .sum();
            efficiencies.add(efficiency(since.get(0).curve, elapsed, periods.get(j - 1), periods.get(j)));
        }
        return efficiencies;
    }

    private static double efficiency(FailureCurve unserviced, double elapsed, Period before, Period after) {
        double product = 0;
        double square = 0;
        double size = 0;
        for (Map.Entry<Double, Double> count : after.counts.entrySet()) {
            double age = count.getKey();
            double previous = before.counts.getOrDefault(age, before.curve.failuresBy(age));
            double gap = unserviced.failuresBy(elapsed + age) - unserviced.failuresBy(elapsed) - previous;
            product += gap * (count.getValue() - previous);
            square += gap * gap;
            size += previous * previous;
        }
        return square > LEAST_CONTRAST * LEAST_CONTRAST * size ? product / square : Double.NaN;
    }
}
