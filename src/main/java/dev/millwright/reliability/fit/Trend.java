package dev.millwright.reliability.fit;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Laplace's test for a trend in the rate of failures, pooled over machines. At a steady rate, failures fall evenly over
 * the time observed, and the score is standard normal; late failures make it positive.
 */
public record Trend(double score) {

    public enum Direction {
        IMPROVING,
        /** No trend is shown at the 5% level. */
        STEADY,
        WORSENING
    }

    public static Trend of(List<RepairHistory> machines) {
        double lateness = 0;
        double variance = 0;
        for (RepairHistory machine : machines) {
            List<Double> failures = machine.failures();
            // A failure that ends the observation was not free to fall anywhere else.
            boolean endsInFailure = !failures.isEmpty() && failures.get(failures.size() - 1) == machine.end();
            double length = machine.end() - machine.start();
            for (double age : failures.subList(0, failures.size() - (endsInFailure ? 1 : 0))) {
                lateness += age - machine.start() - length / 2;
                variance += length * length / 12;
            }
        }
        return new Trend(variance > 0 ? lateness / Math.sqrt(variance) : 0);
    }

    public double pValue() {
        return Erfc.value(Math.abs(score) / Math.sqrt(2));
    }

    public Direction direction() {
        return score > Estimate.Z ? Direction.WORSENING : score < -Estimate.Z ? Direction.IMPROVING : Direction.STEADY;
    }
}
