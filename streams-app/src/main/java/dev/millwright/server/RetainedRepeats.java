package dev.millwright.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.millwright.mqtt.Inbox;
import dev.millwright.mqtt.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes over a broker's retained copy of the message that was last taken on its topic. The pipeline tells a repeat by
 * its time, so one that has none would count as a new reading after every reconnect.
 */
final class RetainedRepeats implements Inbox {

    private static final Logger LOG = LoggerFactory.getLogger(RetainedRepeats.class);
    private static final byte VERSION = 1;
    private static final int ENTRY_BYTES = 2 * Long.BYTES;
    private static final int MOST_TOPICS = 200_000;
    private static final long SAVE_NANOS = 5_000_000_000L;

    private record Pending(long payload, CompletionStage<Void> stored) {}

    private final Path file;
    private final Inbox inbox;

    /** Digests of topics and of their last stored payloads, the longest unheard first. */
    private final Map<Long, Long> last = new LinkedHashMap<>(16, 0.75f, true);

    private final Map<Long, Pending> pending = new HashMap<>();
    private boolean unsaved;
    private long savedNanos = System.nanoTime() - SAVE_NANOS;

    RetainedRepeats(Path file, Inbox inbox) {
        this.file = file;
        this.inbox = inbox;
        try {
            ByteBuffer saved = ByteBuffer.wrap(Files.readAllBytes(file));
            boolean readable = saved.hasRemaining() && saved.get() == VERSION;
            while (readable && saved.remaining() >= ENTRY_BYTES) {
                last.put(saved.getLong(), saved.getLong());
            }
        } catch (NoSuchFileException e) {
            LOG.debug("{} is new", file);
        } catch (IOException e) {
            LOG.warn("Cannot read {}, so retained messages will be taken again", file, e);
        }
    }

    @Override
    public CompletionStage<Void> store(Message message) {
        long topic = digest(message.topic().getBytes(UTF_8));
        long payload = digest(message.payload());
        synchronized (this) {
            Pending before = pending.get(topic);
            if (message.retained() && before != null && before.payload() == payload) {
                return before.stored();
            }
            if (message.retained() && before == null && Long.valueOf(payload).equals(last.get(topic))) {
                return CompletableFuture.completedFuture(null);
            }
            Pending now = new Pending(payload, inbox.store(message));
            pending.put(topic, now);
            return now.stored().whenComplete((stored, failure) -> settle(topic, now, failure == null));
        }
    }

    private synchronized void settle(long topic, Pending message, boolean stored) {
        pending.remove(topic, message);
        if (stored) {
            last.put(topic, message.payload());
            unsaved = true;
            if (last.size() > MOST_TOPICS) {
                last.remove(last.keySet().iterator().next());
            }
        }
    }

    void saveIfDue() {
        if (System.nanoTime() - savedNanos >= SAVE_NANOS) {
            save();
        }
    }

    void save() {
        ByteBuffer bytes;
        synchronized (this) {
            if (!unsaved) {
                return;
            }
            unsaved = false;
            bytes = ByteBuffer.allocate(1 + last.size() * ENTRY_BYTES).put(VERSION);
            last.forEach((topic, payload) -> bytes.putLong(topic).putLong(payload));
        }
        savedNanos = System.nanoTime();
        try {
            Path fresh = Files.write(file.resolveSibling(file.getFileName() + ".new"), bytes.array());
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            LOG.warn("Cannot write {}", file, e);
        }
    }

    private static long digest(byte[] bytes) {
        return UUID.nameUUIDFromBytes(bytes).getLeastSignificantBits();
    }
}
