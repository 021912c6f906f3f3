package dev.millwright.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints numbers for people: 0.001234, 71.83, 26,297, 1.5e-9. */
public final class Figures {

    private static final int USUAL_FIGURES = 4;
    private static final double SMALLEST_PLAIN = 1e-5;
    private static final double LARGEST_PLAIN = 1e12;

    /** Four digits are read at a glance, and "1,234" could be taken for a decimal. */
    private static final double SMALLEST_GROUPED = 1e4;

    private Figures() {}

    /** To four significant figures. */
    public static String of(double value) {
        return of(value, USUAL_FIGURES);
    }

    /** To this many significant figures, without trailing zeros. Digits before the point are all kept. */
    public static String of(double value, int figures) {
        if (Double.isNaN(value)) {
            return "unknown";
        }
        if (Double.isInfinite(value)) {
            return value > 0 ? "infinite" : "-infinite";
        }
        double size = Math.abs(value);
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(figures)).stripTrailingZeros();
        if (size != 0 && (size < SMALLEST_PLAIN || size >= LARGEST_PLAIN)) {
            int exponent = rounded.precision() - rounded.scale() - 1;
            return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        BigDecimal shown = size >= Math.pow(10, figures) ? BigDecimal.valueOf(Math.round(value)) : rounded;
        return Math.abs(shown.doubleValue()) < SMALLEST_GROUPED
                ? shown.toPlainString()
                : String.format(Locale.ROOT, "%,." + Math.max(0, shown.scale()) + "f", shown);
    }

    /** A frequency to three figures, which is as well as a record gives one. */
    public static String hertz(double frequency) {
        return of(frequency, 3) + " Hz";
    }

    /** A fraction as a percentage, to three figures: 0.1234 is "12.3%". */
    public static String percent(double fraction) {
        return of(100 * fraction, 3) + (Double.isFinite(fraction) ? "%" : "");
    }
}
