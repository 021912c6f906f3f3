package dev.millwright.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Shows how long work is going, on standard error: in place on a terminal, and now and then in a log. */
final class Progress implements AutoCloseable {

    private final PrintWriter err;
    private final String verb;

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal came after Java 17.
    private final boolean terminal = System.console() != null;

    private final long intervalNanos = Duration.ofMillis(terminal ? 250 : 3000).toNanos();
    private long lastNanos = System.nanoTime();
    private int shown;

    Progress(PrintWriter err, String verb) {
        this.err = err;
        this.verb = verb;
    }

    void show(long messages, double share) {
        if (System.nanoTime() - lastNanos < intervalNanos) {
            return;
        }
        lastNanos = System.nanoTime();
        String line = String.format(Locale.ROOT, "%s %,d messages (%.0f%%)", verb, messages, 100 * share);
        err.print(terminal ? "\r" + line : line + System.lineSeparator());
        err.flush();
        shown = terminal ? line.length() : 0;
    }

    /** Wipes the line, so that something else can be printed. */
    void clear() {
        if (shown > 0) {
            err.print("\r" + " ".repeat(shown) + "\r");
            err.flush();
            shown = 0;
        }
    }

    @Override
    public void close() {
        clear();
    }
}
