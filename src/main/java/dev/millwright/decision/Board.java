package dev.millwright.decision;

import java.util.List;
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
}
