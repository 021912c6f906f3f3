package dev.millwright.policy;

import java.util.List;

/** A named result of a model. The key is for programs and stays for ever; the label is for people. */
public sealed interface Figure {

    String key();

    String label();

    /** A number. Infinite stands for "never" or "none". */
    record Value(String key, String label, double value) implements Figure {}

    /** A fraction that people read as a percentage. */
    record Share(String key, String label, double value) implements Figure {}

    record Values(String key, String label, List<Double> values) implements Figure {}

    record Text(String key, String label, String text) implements Figure {}

    record Flag(String key, String label, boolean holds) implements Figure {}

    record Group(String key, String label, List<Figure> figures) implements Figure {}

    /** Rows that each have the same figures in the same order. */
    record Table(String key, String label, List<List<Figure>> rows) implements Figure {}

    static Figure of(String key, String label, double value) {
        return new Value(key, label, value);
    }
}
