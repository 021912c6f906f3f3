package dev.millwright.decision;

import dev.millwright.prognosis.RemainingLife;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has in front of them for one asset.
 *
 * @param serial how many alerts and actions the asset has had, which keeps their ids apart
 */
public record Board(List<Alert> alerts, @Nullable Action action, List<Shelf> shelves, long serial) {

    static final Board EMPTY = new Board(List.of(), null, List.of(), 0);

    boolean isClear() {
        return alerts.isEmpty() && action == null && shelves.isEmpty();
    }

    /** A life distribution speaks of a unit whose condition is unknown, so it says nothing of one known to be damaged. */
    Optional<RemainingLife> lifeByAge(Routine routine, double age) {
        for (Alert alert : alerts) {
            if (alert.concern().isDamage()) {
                return Optional.empty();
            }
        }
        return action != null && action.advice().reasons().stream().anyMatch(Concern::isDamage)
                ? Optional.empty()
                : routine.remainingLife(age);
    }
}
