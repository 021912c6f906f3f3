package dev.millwright.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.condition.Level;
import dev.millwright.history.History;
import dev.millwright.history.Journal;
import dev.millwright.plant.Plant;
import dev.millwright.view.PlantView;
import dev.millwright.view.Standing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Alerts, actions and the logbook. What is open comes from the summaries, and what is over from the history. */
final class AlarmRoutes {

    private static final List<String> SHOWN = List.of("open", "closed", "all");
    private static final List<String> EVENT_COLUMNS =
            List.of("time", "asset", "event", "sensor", "found", "fault", "by", "note");

    private AlarmRoutes() {}

    /** The worst first. */
    static Reply alerts(Sources sources, Query query) {
        List<PlantView.Row> rows = query.assets(sources.view);
        List<Supplier<ObjectNode>> open = new ArrayList<>();
        for (Level level : List.of(Level.DANGER, Level.ALERT, Level.WARNING)) {
            for (PlantView.Row row : rows) {
                List<Level> levels = row.standing().alerts();
                IntStream.range(0, levels.size())
                        .filter(i -> levels.get(i) == level)
                        .forEach(i -> open.add(() -> (ObjectNode)
                                row.summary().head().path("openAlerts").path(i)));
            }
        }
        return page(sources, query, open, History::clearedAlerts);
    }

    /** The most urgent first, and then the soonest due. */
    static Reply actions(Sources sources, Query query) {
        List<Supplier<ObjectNode>> open = query.assets(sources.view).stream()
                .filter(row -> row.standing().due() != null)
                .sorted(Comparator.comparing(PlantView.Row::standing, Standing.URGENCY))
                .<Supplier<ObjectNode>>map(
                        row -> () -> (ObjectNode) row.summary().head().path("openAction"))
                .toList();
        return page(sources, query, open, History::closedActions);
    }

    static Reply events(Sources sources, Query query) {
        return query.page(sources.history().logbook().read(assetId(sources, query)), Supplier::get);
    }

    static Reply eventsCsv(Sources sources, Query query) {
        Stream<List<String>> rows = sources.history().logbook().read(assetId(sources, query)).stream()
                .map(Supplier::get)
                .map(event -> EVENT_COLUMNS.stream()
                        .map(column -> event.path(column).asText())
                        .toList());
        return Csv.of(EVENT_COLUMNS, rows).savedAs("millwright-events.csv");
    }

    private static Reply page(
            Sources sources, Query query, List<Supplier<ObjectNode>> open, Function<History, Journal> closed) {
        String show = query.choice("show", SHOWN);
        List<Supplier<ObjectNode>> all = new ArrayList<>(show.equals("closed") ? List.of() : open);
        if (!show.equals("open")) {
            all.addAll(closed.apply(sources.history()).read(assetId(sources, query)));
        }
        Plant plant = sources.view.plant();
        return query.page(all, item -> {
            ObjectNode node = item.get();
            plant.asset(node.path("asset").asText()).ifPresent(asset -> node.put("name", asset.name()));
            return node;
        });
    }

    private static @Nullable String assetId(Sources sources, Query query) {
        return query.asset(sources.view).map(row -> row.asset().id()).orElse(null);
    }
}
