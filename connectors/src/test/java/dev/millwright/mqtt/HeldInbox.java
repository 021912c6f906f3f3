package dev.millwright.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.awaitility.Awaitility;

/** An inbox that records its messages, and can keep them pending as a stalled Kafka would. */
final class HeldInbox implements Inbox {

    private final List<Message> messages = new ArrayList<>();
    private final List<CompletableFuture<Void>> stages = new ArrayList<>();
    private boolean holding;

    static void until(java.util.concurrent.Callable<Boolean> condition) {
        Awaitility.await()
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(40))
                .until(condition);
    }

    @Override
    public synchronized CompletionStage<Void> store(Message message) {
        CompletableFuture<Void> stage = holding ? new CompletableFuture<>() : CompletableFuture.completedFuture(null);
        messages.add(message);
        stages.add(stage);
        return stage;
    }

    synchronized void hold() {
        holding = true;
    }

    synchronized void release() {
        holding = false;
        List.copyOf(stages).forEach(stage -> stage.complete(null));
    }

    synchronized void complete(int index) {
        stages.get(index).complete(null);
    }

    synchronized void fail(int index) {
        stages.get(index).completeExceptionally(new IOException("the disk is full"));
    }

    synchronized int size() {
        return messages.size();
    }

    synchronized List<Message> messages() {
        return List.copyOf(messages);
    }

    List<String> texts() {
        return messages().stream()
                .map(message -> new String(message.payload(), UTF_8))
                .toList();
    }

    void awaitSize(int size) {
        until(() -> size() >= size);
    }
}
