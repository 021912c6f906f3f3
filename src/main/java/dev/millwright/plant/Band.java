package dev.millwright.plant;

import dev.millwright.signal.Motion;

/**
 * A stretch of the spectrum whose RMS is watched as a quantity of its own.
 *
 * @param inOrders whether the edges are multiples of the shaft speed rather than Hz
 */
public record Band(String name, double from, double to, boolean inOrders, Motion motion) {

    public Band {
        if (!name.matches("\\w[\\w -]*")) {
            throw new IllegalArgumentException("a band's name is made of letters, digits, spaces, - and _");
        }
        if (!(from >= 0 && to > from)) {
            throw new IllegalArgumentException("a band runs from a lower edge of 0 or more to a higher one");
        }
    }

    public Quantity quantity() {
        return new Quantity(name, "band " + name, Dimension.of(motion));
    }
}
