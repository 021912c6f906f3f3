package dev.millwright.plant;

/**
 * Something that is measured.
 *
 * @param name its key in readings, limits and assessments
 * @param words what a message calls it
 * @param symbol its standard unit as a message prints it; empty for a pure number
 */
public record Quantity(String name, String words, Dimension dimension, String symbol) {

    public Quantity(String name, String words, Dimension dimension) {
        this(name, words, dimension, dimension.symbol());
    }

    /** A value with its unit, such as "71.5 °C". */
    public String format(double value) {
        return symbol.isEmpty() ? Words.number(value) : Words.number(value) + " " + symbol;
    }
}
