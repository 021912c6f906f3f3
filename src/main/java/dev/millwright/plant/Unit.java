package dev.millwright.plant;

import dev.millwright.signal.MotionUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit that readings may come in: standard value = value × factor + offset. */
public record Unit(Dimension dimension, double factor, double offset) {

    private static final Map<String, Unit> BY_NAME = new HashMap<>();

    static {
        define(Dimension.TEMPERATURE, 1, 0, "degC", "°C", "℃", "C", "Cel", "celsius");
        define(Dimension.TEMPERATURE, 5 / 9.0, -160 / 9.0, "degF", "°F", "℉", "F", "fahrenheit");
        define(Dimension.TEMPERATURE, 1, -273.15, "K", "kelvin");
        define(Dimension.PRESSURE, 1, 0, "Pa");
        define(Dimension.PRESSURE, 100, 0, "hPa", "mbar");
        define(Dimension.PRESSURE, 1e3, 0, "kPa");
        define(Dimension.PRESSURE, 1e5, 0, "bar");
        define(Dimension.PRESSURE, 1e6, 0, "MPa");
        define(Dimension.PRESSURE, 6894.757293, 0, "psi");
        define(Dimension.PRESSURE, 9.80665, 0, "mmH2O");
        define(Dimension.PRESSURE, 249.08891, 0, "inH2O");
        define(Dimension.CONCENTRATION, 1, 0, "ppm", "mg/kg");
        define(Dimension.CONCENTRATION, 1e4, 0, "%", "percent");
        define(Dimension.VISCOSITY, 1, 0, "cSt", "mm2/s", "mm²/s");
        define(Dimension.FLOW, 1, 0, "ml/min", "l/s", "l/min", "lpm", "l/h", "m3/s", "m3/min", "m3/h", "m³/s", "m³/h");
        define(Dimension.FLOW, 1, 0, "Nm3/h", "gpm", "cfm", "kg/s", "kg/h", "t/h");
    }

    private static void define(Dimension dimension, double factor, double offset, String... names) {
        for (String name : names) {
            BY_NAME.put(key(name), new Unit(dimension, factor, offset));
        }
    }

    /** The unit that goes by this name, in any letter case. */
    public static Optional<Unit> named(String name) {
        return Optional.ofNullable(BY_NAME.get(key(name)))
                .or(() -> MotionUnit.named(name).map(Unit::of));
    }

    private static Unit of(MotionUnit unit) {
        return new Unit(Dimension.of(unit.motion()), unit.factor(), 0);
    }

    /** Millipascals are the one name that letter case tells from another. */
    private static String key(String name) {
        return name.equals("mPa") ? name : name.replace(" ", "").toLowerCase(Locale.ROOT);
    }

    double toStandard(double value) {
        return value * factor + offset;
    }

    double fromStandard(double value) {
        return (value - offset) / factor;
    }
}
