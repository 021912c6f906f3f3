package dev.millwright.decision;

import dev.millwright.condition.Level;
import dev.millwright.prognosis.RemainingLife;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The substance of an action: what, by when, and why.
 *
 * @param time when the need for this kind of action arose, on the readings' time
 * @param reasons the weightiest first
 */
public record Advice(
        Action.Kind kind,
        Instant time,
        Instant due,
        @Nullable String fault,
        @Nullable RemainingLife remainingLife,
        @Nullable ExpectedCost expectedCost,
        List<Concern> reasons) {

    /** The expected cost of doing as advised, and of letting the machine run on. */
    public record ExpectedCost(double acting, double waiting) {}

    /** This advice in the place of an earlier one, whose urgency, named fault and other reasons are kept. */
    Advice after(Advice earlier, Instant since, Instant by) {
        List<Concern> all = new ArrayList<>(reasons);
        all.removeIf(reason -> earlier.reasons.stream()
                .anyMatch(old -> old.isSameAs(reason) && old.level().isAbove(reason.level())));
        earlier.reasons.stream()
                .filter(old -> all.stream().noneMatch(old::isSameAs))
                .forEachOrdered(all::add);
        dropOutdone(all);
        all.sort(Comparator.comparing(Concern::level).reversed());
        boolean eased = earlier.kind.isAbove(kind);
        boolean keepFault = earlier.kind != Action.Kind.INSPECT && (fault == null || !Adviser.isVague(earlier.fault));
        return new Advice(
                eased ? earlier.kind : kind,
                since,
                by,
                keepFault ? earlier.fault : fault,
                remainingLife,
                eased ? earlier.expectedCost : expectedCost,
                List.copyOf(all));
    }

    /** That a sensor has left its baseline is old news once the same sensor shows something worse. */
    static void dropOutdone(List<Concern> reasons) {
        List<Concern> all = List.copyOf(reasons);
        reasons.removeIf(reason -> reason.level() == Level.WARNING
                && reason.sensor() != null
                && reason.symptom().fault() == null
                && !reason.symptom().instrument()
                && all.stream()
                        .anyMatch(other -> other.level().isAbove(Level.WARNING)
                                && reason.sensor().equals(other.sensor())));
    }

    boolean gives(Concern reason) {
        return reasons.stream()
                .anyMatch(given -> given.isSameAs(reason) && !reason.level().isAbove(given.level()));
    }
}
