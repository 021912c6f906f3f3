package dev.millwright.reliability.fit;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Whether failures are early, random or wear-out, by the likelihood-ratio test of a Weibull shape of 1.
 *
 * @param pValue the chance that random failures would look this far from random
 */
public record FailurePattern(Estimate shape, double pValue) {

    public enum Kind {
        EARLY,
        /** Or not shown to be anything else: see {@link FailurePattern#conclusive}. */
        RANDOM,
        WEAR_OUT
    }

    /** Within this factor of 1, a shape leaves little for planned replacement or running-in to gain. */
    private static final double NEARLY_RANDOM = 1.5;

    /** Throws an {@link IllegalArgumentException} if the records have no Weibull fit. */
    public static FailurePattern of(List<LifeRecord> records) {
        LifeFit weibull = LifeFit.of(Family.WEIBULL, records);
        double gain = weibull.logLikelihood()
                - LifeFit.of(Family.EXPONENTIAL, records).logLikelihood();
        return new FailurePattern(weibull.sharpnessTo(1), Erfc.value(Math.sqrt(Math.max(0, gain))));
    }

    public Kind kind() {
        return shape.low() > 1 ? Kind.WEAR_OUT : shape.high() < 1 ? Kind.EARLY : Kind.RANDOM;
    }

    /** False when failures pass for random only because there are too few to tell. */
    public boolean conclusive() {
        return kind() != Kind.RANDOM || (shape.low() > 1 / NEARLY_RANDOM && shape.high() < NEARLY_RANDOM);
    }
}
