package dev.millwright.file.recording;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A file of a recording, not yet open. */
final class RecordedFile {

    interface Opener {
        Source open(LongConsumer bytesRead, Spill spill, Notebook notes);
    }

    private final Path path;
    private final long size;
    private final Instant knownStart;
    private final Opener opener;
    private long bytesRead;

    /** @param knownStart its first time, or the beginning of time where only reading it would tell */
    RecordedFile(Path path, Instant knownStart, Opener opener) {
        this.path = path;
        this.knownStart = knownStart;
        this.opener = opener;
        size = path.toFile().length();
    }

    Instant knownStart() {
        return knownStart;
    }

    /** Its first time, found by a look into it if need be. A pipe allows no such look. */
    Instant start() {
        if (!knownStart.equals(Instant.MIN) || !Files.isRegularFile(path)) {
            return knownStart;
        }
        try (Spill spill = new Spill();
                Source source = opener.open(count -> {}, spill, Notebook.silent())) {
            Recorded first = source.next();
            return first == null ? Instant.MIN : first.time();
        }
    }

    Source open(Spill spill, Notebook notes) {
        Source source = opener.open(count -> bytesRead += count, spill, notes);
        return new Source() {
            @Override
            public @Nullable Recorded next() {
                return source.next();
            }

            @Override
            public void close() {
                bytesRead = size;
                source.close();
            }
        };
    }

    long size() {
        return size;
    }

    long bytesRead() {
        return Math.min(size, bytesRead);
    }
}
