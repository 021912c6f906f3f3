package dev.millwright.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as evidence and notes give them. */
final class Words {

    private static final MathContext THREE_FIGURES = new MathContext(3);

    private Words() {}

    /** Three significant figures, or the nearest whole number from 100 up. */
    static String number(double value) {
        return value >= 100
                ? Long.toString(Math.round(value))
                : BigDecimal.valueOf(value)
                        .round(THREE_FIGURES)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    static String hertz(double frequency) {
        return number(frequency) + " Hz";
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
