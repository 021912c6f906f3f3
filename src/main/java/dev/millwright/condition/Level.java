package dev.millwright.condition;

/** How bad a symptom is, from least to worst. */
public enum Level {
    /** Weak evidence: someone should look. */
    WARNING,
    /** Something is wrong, and work should be planned. */
    ALERT,
    /** The machine should not run on. */
    DANGER;

    public boolean isAbove(Level other) {
        return compareTo(other) > 0;
    }
}
