package dev.millwright.plant;

import org.jspecify.annotations.Nullable;

/** What work on an asset costs, in any one currency. Corrective is the whole cost of a failure, lost output included. */
public record Costs(@Nullable Double inspection, double preventive, double corrective) {

    public Costs {
        if (inspection != null && !(inspection > 0)) {
            throw new IllegalArgumentException("the inspection cost must be above 0; leave it out for no inspections");
        }
        if (!(preventive >= 0 && corrective >= 0)) {
            throw new IllegalArgumentException("costs cannot be negative");
        }
    }

    /** What a failure costs beyond the planned work that would have prevented it. */
    public double failurePenalty() {
        return Math.max(0, corrective - preventive);
    }
}
