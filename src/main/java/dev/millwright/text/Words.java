package dev.millwright.text;

import java.util.Locale;

/** Numbers and times as they stand in a sentence for an operator. */
public final class Words {

    private Words() {}

    /** Three significant figures, four from 100, and every whole digit: 0.0772, 71.5, 118.6, 1254. */
    public static String number(double value) {
        return Figures.of(value, Math.abs(value) >= 100 ? 4 : 3);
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
