package dev.millwright.file.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Several files read as one, merged by time. The lines of any one file keep their order. */
public final class Recording implements AutoCloseable {

    private final Instant now;
    private final List<JsonLines> files = new ArrayList<>();
    private final Queue<Head> heads =
            new PriorityQueue<>(Comparator.comparing(Head::time).thenComparingInt(Head::file));
    private long totalBytes;
    private long bytesRead;

    private record Head(Instant time, int file, Recorded line) {}

    /** Opens every file at once, so that a missing one is found before any work is done. */
    public Recording(List<Path> paths, Instant now) {
        this.now = now;
        try {
            for (Path path : paths) {
                files.add(new JsonLines(path, bytes -> bytesRead += bytes));
                totalBytes += path.toFile().length();
                advance(files.size() - 1, Instant.MIN);
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The next message, or null at the end. */
    public @Nullable Recorded next() {
        Head head = heads.poll();
        if (head == null) {
            return null;
        }
        advance(head.file, head.time);
        return head.line;
    }

    /** The share of the files that has been read, from 0 to 1. */
    public double progress() {
        return totalBytes == 0 ? 0 : Math.min(1, (double) bytesRead / totalBytes);
    }

    /** A line with no usable time stays beside the one before it. */
    private void advance(int file, Instant previous) {
        Recorded line = files.get(file).next();
        if (line != null) {
            heads.add(new Head(line.time(now).orElse(previous), file, line));
        }
    }

    @Override
    public void close() {
        files.forEach(JsonLines::close);
    }
}
