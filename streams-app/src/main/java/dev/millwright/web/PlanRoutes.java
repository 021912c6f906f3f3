package dev.millwright.web;

import static java.util.Objects.requireNonNullElse;

import dev.millwright.history.Journal;
import dev.millwright.plant.Asset;
import dev.millwright.plant.Plant;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The coming work, in three forms, and the classes whose lives it rests on. */
final class PlanRoutes {

    private static final List<String> COLUMNS =
            List.of("due", "asset", "name", "class", "what", "state", "reason", "lastNote");

    private PlanRoutes() {}

    static Reply list(Sources sources, Query query) {
        return query.page(Task.of(query.assets(sources.view)), Task::json);
    }

    static Reply csv(Sources sources, Query query) {
        Journal logbook = sources.history().logbook();
        Stream<List<String>> rows = Task.of(query.assets(sources.view)).stream()
                .map(task ->
                        task.json().put("lastNote", lastNote(logbook, task.row().asset())))
                .map(task -> COLUMNS.stream()
                        .map(column -> task.path(column).asText(""))
                        .toList());
        return Csv.of(COLUMNS, rows).savedAs("millwright-plan.csv");
    }

    static Reply calendar(Sources sources, Query query) {
        return ICalendar.of(Task.of(query.assets(sources.view)), Instant.now()).savedAs("millwright-plan.ics");
    }

    static Reply classes(Sources sources, Query query) {
        Plant plant = sources.view.plant();
        Map<String, Long> members = plant.assets().stream()
                .collect(
                        Collectors.groupingBy(asset -> requireNonNullElse(asset.classId(), ""), Collectors.counting()));
        return query.page(
                List.copyOf(plant.classes()),
                assetClass ->
                        sources.view.assetClass(assetClass).put("assets", members.getOrDefault(assetClass.id(), 0L)));
    }

    private static String lastNote(Journal logbook, Asset asset) {
        return logbook.read(asset.id()).stream()
                .map(event -> event.get().path("note").asText())
                .filter(note -> !note.isEmpty())
                .findFirst()
                .orElse("");
    }
}
