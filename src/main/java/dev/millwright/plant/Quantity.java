package dev.millwright.plant;

import dev.millwright.text.Words;
import java.util.regex.Pattern;

/**
 * Something that is measured.
 *
 * @param name its key in readings, limits and assessments
 * @param words what a message calls it
 * @param symbol its standard unit as a message prints it; empty for a pure number
 */
public record Quantity(String name, String words, Dimension dimension, String symbol) {

    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_ -]{0,63}");

    public Quantity(String name, String words, Dimension dimension) {
        this(name, words, dimension, dimension.symbol());
    }

    /** Whether a quantity that its kind of sensor does not know may be kept under this name. */
    static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** A value with its unit, such as "71.5 °C". */
    public String format(double value) {
        return symbol.isEmpty() ? Words.number(value) : Words.number(value) + " " + symbol;
    }
}
