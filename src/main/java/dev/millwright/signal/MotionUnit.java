package dev.millwright.signal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A unit that vibration sensors report in. */
public enum MotionUnit {
    G(Motion.ACCELERATION, 9.80665, "g"),
    MILLI_G(Motion.ACCELERATION, 9.80665e-3, "mg"),
    METRES_PER_SECOND_SQUARED(Motion.ACCELERATION, 1, "m/s2 m/s² m/s^2"),
    MILLIMETRES_PER_SECOND_SQUARED(Motion.ACCELERATION, 1e-3, "mm/s2 mm/s² mm/s^2"),
    INCHES_PER_SECOND_SQUARED(Motion.ACCELERATION, 0.0254, "in/s2 in/s² in/s^2"),
    MILLIMETRES_PER_SECOND(Motion.VELOCITY, 1e-3, "mm/s mm/sec"),
    METRES_PER_SECOND(Motion.VELOCITY, 1, "m/s"),
    MICROMETRES_PER_SECOND(Motion.VELOCITY, 1e-6, "um/s µm/s"),
    INCHES_PER_SECOND(Motion.VELOCITY, 0.0254, "in/s in/sec ips"),
    MICROMETRES(Motion.DISPLACEMENT, 1e-6, "um µm micron"),
    MILLIMETRES(Motion.DISPLACEMENT, 1e-3, "mm"),
    METRES(Motion.DISPLACEMENT, 1, "m"),
    MILS(Motion.DISPLACEMENT, 25.4e-6, "mil mils");

    private static final char GREEK_MU = 0x03bc;
    private static final Map<String, MotionUnit> BY_NAME = new LinkedHashMap<>();

    static {
        for (MotionUnit unit : values()) {
            for (String spelling : unit.spellings.split(" ", -1)) {
                BY_NAME.put(spelling, unit);
            }
        }
    }

    private final Motion motion;
    private final double factor;
    private final String spellings;

    MotionUnit(Motion motion, double inSiUnits, String spellings) {
        this.motion = motion;
        this.factor = inSiUnits / motion.inSiUnits();
        this.spellings = spellings;
    }

    /** The unit of this name, in either case, and with either of Unicode's two mu signs. */
    public static Optional<MotionUnit> named(String name) {
        return Optional.ofNullable(
                BY_NAME.get(name.strip().toLowerCase(Locale.ROOT).replace(GREEK_MU, 'µ')));
    }

    /** Every name that {@link #named} knows. */
    public static List<String> names() {
        return List.copyOf(BY_NAME.keySet());
    }

    public Motion motion() {
        return motion;
    }

    /** What a value is multiplied by to give it in the motion's canonical unit. */
    public double factor() {
        return factor;
    }
}
