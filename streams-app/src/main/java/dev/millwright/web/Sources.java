package dev.millwright.web;

import dev.millwright.history.History;
import dev.millwright.history.Recorder;
import dev.millwright.kafka.Backlog;
import dev.millwright.kafka.Tail;
import dev.millwright.metrics.Results;
import dev.millwright.plant.Plant;
import dev.millwright.view.PlantView;
import io.micrometer.core.instrument.Gauge;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Keeps up with the plant through Kafka, so that this instance can speak for all of it. */
final class Sources implements AutoCloseable {

    final Instance instance;
    final PlantView view;
    final Results results;
    final Recorder recorder;
    final Backlog backlog;
    private final Tail summaries;

    Sources(Instance instance) {
        this.instance = instance;
        Supplier<Plant> plant = () -> instance.configuration().get().plant();
        view = new PlantView(plant);
        results = new Results(instance.metrics());
        summaries = new Tail("summaries", instance.kafka(), PlantView.TOPICS, view);
        recorder = new Recorder(instance.kafka(), instance.historyFolder(), plant, results);
        backlog = new Backlog(instance.kafka());
    }

    void registerGauges() {
        gauge(
                "ready",
                "1 while this instance is ready for work",
                () -> instance.health().get().ready() ? 1 : 0);
        gauge(
                "history.current",
                "1 while the history is being recorded and has caught up",
                () -> recorder.isCaughtUp() ? 1 : 0);
        gauge("backlog.messages", "Messages in Kafka that the pipeline has not yet taken up", () -> {
            Long messages = backlog.messages();
            return messages == null ? Double.NaN : messages.doubleValue();
        });
    }

    /** Completes when the view is no longer working through old summaries. */
    CompletableFuture<Void> viewIsCurrent() {
        return summaries.caughtUp();
    }

    History history() {
        return recorder.history();
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("millwright." + name, value).description(description).register(instance.metrics());
    }

    @Override
    public void close() {
        backlog.close();
        summaries.close();
        recorder.close();
    }
}
