package dev.millwright.history;

/** What was seen over a stretch of time, in a form that can swallow its neighbour and lose no extreme. */
interface Span<T extends Span<T>> {

    /** Milliseconds since 1970. A single reading starts and ends at once. */
    long from();

    long to();

    T merge(T other);

    /** Its stored form, which knows its own length. */
    byte[] bytes();
}
