package dev.millwright.file.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.millwright.file.BadInputException;
import dev.millwright.file.TextFile;
import dev.millwright.payload.Envelope;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A file with one reading or event on each line. */
final class JsonLines implements AutoCloseable {

    private final Path file;
    private final BufferedReader text;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int limit;
    private long line;

    JsonLines(Path file, LongConsumer bytesRead) {
        this.file = file;
        text = TextFile.open(file, bytesRead);
    }

    /** The next line that is not blank, or null at the end. */
    @Nullable
    Recorded next() {
        try {
            for (String content = readLine(); content != null; content = readLine()) {
                if (!content.isBlank()) {
                    return new Recorded(file + ":" + line, content.strip().getBytes(UTF_8));
                }
            }
            return null;
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** As {@link BufferedReader#readLine}, but a small gzip file cannot make it fill the heap. */
    private @Nullable String readLine() throws IOException {
        StringBuilder content = new StringBuilder();
        line++;
        while (true) {
            if (position == limit) {
                position = 0;
                limit = Math.max(0, text.read(buffer));
                if (limit == 0) {
                    return content.isEmpty() ? null : content.toString();
                }
            }
            int start = position;
            while (position < limit && buffer[position] != '\n') {
                position++;
            }
            content.append(buffer, start, position - start);
            if (content.length() > Envelope.MAX_BYTES) {
                throw new BadInputException(file + ":" + line + ": the line is longer than "
                        + (Envelope.MAX_BYTES >> 20) + " MiB; put one reading on each line");
            }
            if (position < limit) {
                position++;
                return content.toString();
            }
        }
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }
}
