package dev.millwright.file.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A source that is sorted by time if that is asked for or its first messages are out of order, and else streamed. */
final class Ordered implements Source {

    private static final int MESSAGES_JUDGED = 10_000;
    private static final long RUN_BYTES = 8 << 20;

    private final Path file;
    private final Source source;
    private final Notebook notes;
    private final Source start;
    private boolean started;
    private Instant latest = Instant.MIN;
    private boolean steppedBack;

    Ordered(Path file, Source source, boolean sort, Spill spill, Notebook notes) {
        this.file = file;
        this.source = source;
        this.notes = notes;
        try {
            List<Recorded> run = take(MESSAGES_JUDGED);
            start = sort || !isInOrder(run) ? sorted(run, spill) : Source.of(run);
        } catch (RuntimeException e) {
            source.close();
            throw e;
        }
    }

    @Override
    public @Nullable Recorded next() {
        Recorded message = started ? null : start.next();
        if (message == null) {
            started = true;
            message = source.next();
        }
        if (message != null && !steppedBack) {
            steppedBack = message.time().isBefore(latest);
            if (steppedBack) {
                notes.note(
                        file,
                        "time steps back from " + latest + " to " + message.time()
                                + ", and a late reading moves no alarm; give --sort to put the rows in order");
            }
            latest = message.time();
        }
        return message;
    }

    private Source sorted(List<Recorded> first, Spill spill) {
        Merge runs = new Merge();
        List<Recorded> run = first;
        while (!run.isEmpty()) {
            List<Recorded> following = take(Integer.MAX_VALUE);
            run.sort(Comparator.comparing(Recorded::time));
            runs.add(following.isEmpty() ? Source.of(run) : spill.keep(Source.of(run)), runs.size());
            run = following;
        }
        return runs;
    }

    private List<Recorded> take(int most) {
        List<Recorded> run = new ArrayList<>();
        long bytes = 0;
        while (run.size() < most && bytes < RUN_BYTES) {
            Recorded message = source.next();
            if (message == null) {
                break;
            }
            run.add(message);
            bytes += message.payload().length;
        }
        return run;
    }

    private static boolean isInOrder(List<Recorded> run) {
        return IntStream.range(1, run.size())
                .noneMatch(i -> run.get(i).time().isBefore(run.get(i - 1).time()));
    }

    @Override
    public void close() {
        source.close();
    }
}
