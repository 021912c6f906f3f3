package dev.millwright.benchmarks.fleet;

import java.util.Locale;

/** The hours that a fleet has run and what that has cost. */
final class Ledger {

    private double hours;
    private int planned;
    private int emergencies;
    private int failures;
    private int inspections;

    /** Ends a unit's life with work at this age, unless it has failed by then. */
    void end(Machine machine, double age, boolean emergency) {
        hours += Math.min(age, machine.life());
        if (age > machine.life()) {
            failures++;
        } else if (emergency) {
            emergencies++;
        } else {
            planned++;
        }
    }

    void inspection() {
        inspections++;
    }

    double costRate() {
        return (planned * Machine.PLANNED
                        + emergencies * Machine.EMERGENCY
                        + failures * Machine.FAILURE
                        + inspections * Machine.INSPECTION)
                / hours;
    }

    String row(String name, double reference) {
        return String.format(
                Locale.ROOT,
                "%-44s %9.3f %+8.0f%% %8d %8d %8d %8d",
                name,
                costRate(),
                100 * (costRate() / reference - 1),
                planned,
                emergencies,
                failures,
                inspections);
    }
}
