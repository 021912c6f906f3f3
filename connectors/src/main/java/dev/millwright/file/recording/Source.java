package dev.millwright.file.recording;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Messages, one after another. */
interface Source extends AutoCloseable {

    /** The next message, or null at the end. */
    @Nullable
    Recorded next();

    @Override
    default void close() {}

    static Source of(List<Recorded> messages) {
        Iterator<Recorded> each = messages.iterator();
        return () -> each.hasNext() ? each.next() : null;
    }
}
