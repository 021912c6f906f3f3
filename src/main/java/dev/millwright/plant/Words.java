package dev.millwright.plant;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and times as they stand in a sentence for an operator. */
public final class Words {

    private Words() {}

    /** Three significant figures, or every whole digit: 0.0772, 71.5, 1254. */
    public static String number(double value) {
        if (!Double.isFinite(value) || Math.abs(value) >= 1e12 || (value != 0 && Math.abs(value) < 1e-6)) {
            return String.format(Locale.ROOT, "%.3g", value);
        }
        if (Math.abs(value) >= 1000) {
            return Long.toString(Math.round(value));
        }
        int figures = Math.abs(value) >= 100 ? 4 : 3;
        return BigDecimal.valueOf(value)
                .round(new MathContext(figures))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A span in the unit that suits it: 40 s, 12 min, 118.6 h. */
    public static String span(double hours) {
        if (hours >= 1) {
            return number(hours) + " h";
        }
        return hours * 60 >= 1 ? number(hours * 60) + " min" : number(hours * 3600) + " s";
    }

    /** "1 asset", "10,000 assets". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** A constant's name as messages and files spell it: OUT_OF_SERVICE is out-of-service. */
    public static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Someone else's text in quotes, cut to a length that suits a message. */
    public static String quoted(String text) {
        return "'" + (text.length() > 80 ? text.substring(0, 80) + "..." : text) + "'";
    }
}
