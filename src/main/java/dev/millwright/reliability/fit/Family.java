package dev.millwright.reliability.fit;

import dev.millwright.reliability.Exponential;
import dev.millwright.reliability.Gamma;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Lognormal;
import dev.millwright.reliability.Normal;
import dev.millwright.reliability.Weibull;
import java.util.Locale;

/**
 * The distributions that can be fitted. Each is searched in the same two coordinates: <i>size</i>, the logarithm of a
 * typical life, and <i>sharpness</i>, the logarithm of how tightly lives gather about it. A change of time unit only
 * shifts the size, so no fit depends on the unit.
 */
public enum Family {
    WEIBULL,
    EXPONENTIAL,
    NORMAL,
    LOGNORMAL,
    GAMMA;

    /** The name used in files and on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    int parameterCount() {
        return this == EXPONENTIAL ? 1 : 2;
    }

    Life life(double size, double sharpness) {
        return switch (this) {
            case WEIBULL -> new Weibull(Math.exp(sharpness), Math.exp(size));
            case EXPONENTIAL -> new Exponential(Math.exp(size));
            case NORMAL -> new Normal(Math.exp(size), Math.exp(size - sharpness));
            case LOGNORMAL -> new Lognormal(size, Math.exp(-sharpness));
            case GAMMA -> new Gamma(Math.exp(2 * sharpness), Math.exp(size - 2 * sharpness));
        };
    }
}
