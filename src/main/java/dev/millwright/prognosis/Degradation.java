package dev.millwright.prognosis;

/** What is known of the process behind a trend. It sets the prior odds of the growth shapes; the readings decide. */
public enum Degradation {
    /** Wear, or anything else of no particular form. */
    GENERAL,
    /** The pressure drop over a filter, which grows exponentially while its pores fill and linearly under a cake. */
    CLOGGING
}
