package dev.millwright.policy;

import dev.millwright.reliability.Life;
import dev.millwright.reliability.Parameter;

/**
 * Inspections spaced so that a working unit has the same chance p of failing before each next one (Campanella). The
 * cost inspection/p + corrective·p + preventive·(1 − p) is least at p = √(inspection/(corrective − preventive)), and the
 * i-th inspection falls at the age where R = (1 − p)^i. The sequence starts again at each renewal.
 */
public record InspectionPlan(Life life, double inspectionCost, double preventiveCost, double correctiveCost) {

    /** The sequence ends here. Only a life with a last age gets this far: its inspections crowd up against that age. */
    private static final long LAST = 1L << 50;

    public InspectionPlan {
        Parameter.positive("the inspection cost", inspectionCost);
        Parameter.notNegative("the preventive cost", preventiveCost);
        Parameter.notNegative("the corrective cost", correctiveCost);
    }

    /** The best chance of failing between two inspections; 1 when inspecting does not pay. */
    public double probability() {
        return pays() ? Math.sqrt(inspectionCost / (correctiveCost - preventiveCost)) : 1;
    }

    /** Whether an inspection costs less than the most it can save. */
    public boolean pays() {
        return inspectionCost < correctiveCost - preventiveCost;
    }

    /** The cost of one life when the chance of failing between two inspections is kept at p. */
    public double cost(double p) {
        return inspectionCost / p + correctiveCost * p + preventiveCost * (1 - p);
    }

    /** The age of the i-th inspection, counted from 1; infinite when there is no such inspection. */
    public double age(long i) {
        Parameter.require(i >= 1, "the number of an inspection", "1 or more", (double) i);
        return pays() && i <= LAST ? life.ageAtCumulativeHazard(i * hazardBetween()) : Double.POSITIVE_INFINITY;
    }

    /**
     * How many inspections fall at or before this age, so that {@code age(countBy(a) + 1)} is always later than a. From
     * the last age of a uniform life on, that is all of them: a very large number, with no inspection after it.
     */
    public long countBy(double age) {
        if (!pays() || !(age >= age(1))) {
            return 0;
        }
        long guess = Math.max(1, Math.min(LAST, (long) (life.cumulativeHazard(age) / hazardBetween())));
        // Rounding can put the guess out, so the ages themselves decide: age(low) <= age < age(high).
        long low = age(guess) <= age ? guess : age(Math.max(1, guess - 1)) <= age ? guess - 1 : 1;
        long high = age(low + 1) > age ? low + 1 : age(low + 2) > age ? low + 2 : LAST + 1;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (age(middle) <= age) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.min(low, LAST);
    }

    private double hazardBetween() {
        return -Math.log1p(-probability());
    }
}
