package dev.millwright.plant;

import dev.millwright.signal.Motion;

/** A family of units that convert into one another, and the standard one among them. */
public enum Dimension {
    ACCELERATION("g"),
    VELOCITY("mm/s"),
    DISPLACEMENT("µm"),
    TEMPERATURE("°C"),
    PRESSURE("Pa"),
    CONCENTRATION("ppm"),
    VISCOSITY("cSt"),
    /** Flows are only ever compared with one another, so they stay in the unit that they come in. */
    FLOW(""),
    /** A quantity that is kept as it comes, and accepts only its own symbol as a unit. */
    NONE("");

    private final String symbol;

    Dimension(String symbol) {
        this.symbol = symbol;
    }

    static Dimension of(Motion motion) {
        return switch (motion) {
            case ACCELERATION -> ACCELERATION;
            case VELOCITY -> VELOCITY;
            case DISPLACEMENT -> DISPLACEMENT;
        };
    }

    String symbol() {
        return symbol;
    }
}
