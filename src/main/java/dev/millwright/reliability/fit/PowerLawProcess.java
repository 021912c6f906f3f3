package dev.millwright.reliability.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Crow's model of machines that repair leaves as old as they were: each expects (t/scale)^shape failures by age t. Its
 * likelihood is that of Weibull lives, each entered at the failure before.
 *
 * @param observed Nelson's estimate of the mean failures per machine, at each failure
 */
public record PowerLawProcess(LifeFit fit, Trend trend, List<Count> observed) {

    public record Count(double age, double failures) {}

    /** Throws an {@link IllegalArgumentException} that says why, if no fit exists. */
    public static PowerLawProcess of(List<RepairHistory> machines) {
        List<LifeRecord> spans =
                machines.stream().flatMap(machine -> machine.spans().stream()).toList();
        return new PowerLawProcess(LifeFit.of(Family.WEIBULL, spans), Trend.of(machines), meanCounts(machines));
    }

    private static List<Count> meanCounts(List<RepairHistory> machines) {
        double[] starts = machines.stream().mapToDouble(RepairHistory::start).toArray();
        double[] ends = machines.stream().mapToDouble(RepairHistory::end).toArray();
        Arrays.sort(starts);
        Arrays.sort(ends);
        List<Count> counts = new ArrayList<>();
        int started = 0;
        int ended = 0;
        double mean = 0;
        for (double age : machines.stream()
                .flatMap(machine -> machine.failures().stream())
                .sorted()
                .toList()) {
            while (started < starts.length && starts[started] <= age) {
                started++;
            }
            while (ends[ended] < age) {
                ended++;
            }
            mean += 1.0 / (started - ended);
            counts.add(new Count(age, mean));
        }
        return counts;
    }
}
