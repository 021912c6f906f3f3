package dev.millwright.decision;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.millwright.condition.Level;
import dev.millwright.plant.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps an asset's board: raises, changes and clears its alerts and its action, and says so once for each change. */
final class Annunciator {

    static final String NORMAL = "returned to normal";

    private final String asset;
    private final List<Output> outputs;
    private final List<Alert> alerts;
    private final List<Shelf> shelves;
    private @Nullable Action action;
    private long serial;

    Annunciator(String asset, Board board, List<Output> outputs) {
        this.asset = asset;
        this.outputs = outputs;
        alerts = new ArrayList<>(board.alerts());
        shelves = new ArrayList<>(board.shelves());
        action = board.action();
        serial = board.serial();
    }

    Board board() {
        return new Board(List.copyOf(alerts), action, List.copyOf(shelves), serial);
    }

    List<Alert> alerts() {
        return alerts;
    }

    @Nullable
    Action action() {
        return action;
    }

    /** Brings the alerts into line with the present concerns. Those that have gone are cleared with this outcome. */
    void show(List<Concern> concerns, Instant now, String outcome) {
        shelves.removeIf(shelf -> !shelf.until().isAfter(now));
        for (Alert alert : List.copyOf(alerts)) {
            if (concerns.stream().noneMatch(alert.concern()::isSameAs)) {
                alerts.remove(alert);
                outputs.add(alert.clear(now, outcome));
            }
        }
        for (Concern concern : concerns) {
            Shelf shelf = shelfOver(concern);
            Alert known = alerts.stream()
                    .filter(alert -> alert.concern().isSameAs(concern))
                    .findAny()
                    .orElse(null);
            if (known == null) {
                Alert.State state = shelf == null ? Alert.State.ACTIVE : Alert.State.SHELVED;
                Alert raised = new Alert(nextId(now), asset, concern, state, now, now, null, shelf, false, null);
                alerts.add(raised);
                outputs.add(raised);
            } else if (!known.concern().equals(concern) || !Objects.equals(known.shelf(), shelf)) {
                replace(known, known.changed(concern, shelf, now));
            }
        }
    }

    @Nullable
    Shelf shelfOver(Concern concern) {
        return shelves.stream()
                .filter(shelf -> shelf.covers(concern))
                .findFirst()
                .orElse(null);
    }

    void acknowledge(Event event, Signature signature) {
        for (Alert alert : meantBy(event)) {
            if (alert.acknowledged() == null && alert.shelf() == null) {
                replace(alert, alert.acknowledge(signature));
            }
        }
        boolean whole = event.alert() == null && event.sensor() == null;
        if (whole && action != null && action.acknowledged() == null && action.state() != Action.State.SHELVED) {
            post(action.acknowledge(signature));
        }
    }

    void shelve(Event event, Signature signature, Instant until) {
        List<Alert> meant = meantBy(event);
        boolean danger = meant.stream().anyMatch(alert -> alert.concern().level() == Level.DANGER);
        Level upTo = danger ? Level.DANGER : Level.ALERT;
        unshelve(event);
        if (event.alert() == null) {
            shelves.add(new Shelf(signature, until, event.sensor(), null, upTo));
        } else {
            meant.forEach(alert -> shelves.add(new Shelf(
                    signature, until, alert.concern().sensor(), alert.concern().rule(), upTo)));
        }
    }

    void unshelve(Event event) {
        List<Alert> meant = meantBy(event);
        shelves.removeIf(shelf -> event.alert() == null
                ? event.sensor() == null || event.sensor().equals(shelf.sensor())
                : meant.stream().anyMatch(alert -> shelf.equals(alert.shelf())));
    }

    /** Notes that someone has been to look at what the warnings speak of. */
    void answerWarnings() {
        alerts.replaceAll(alert -> alert.concern().level() == Level.WARNING ? alert.answer() : alert);
    }

    void open(Advice advice) {
        post(new Action(
                nextId(advice.time()),
                asset,
                Action.State.OPEN,
                advice,
                advice.time(),
                advice.time(),
                null,
                null,
                null));
    }

    void close(Signature signature, String outcome) {
        if (action != null) {
            outputs.add(action.close(signature, outcome));
            action = null;
        }
    }

    void post(Action changed) {
        action = changed;
        outputs.add(changed);
    }

    private List<Alert> meantBy(Event event) {
        return alerts.stream()
                .filter(alert -> event.alert() == null || event.alert().equals(alert.id()))
                .filter(alert -> event.sensor() == null
                        || event.sensor().equals(alert.concern().sensor()))
                .toList();
    }

    private void replace(Alert known, Alert changed) {
        alerts.set(alerts.indexOf(known), changed);
        outputs.add(changed);
    }

    /** The same inputs give the same ids, so a back-test matches production and a retry after a crash repeats itself. */
    private String nextId(Instant time) {
        serial++;
        return UUID.nameUUIDFromBytes((asset + "/" + serial + "/" + time).getBytes(UTF_8))
                .toString();
    }
}
