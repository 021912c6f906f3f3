package dev.millwright.plant;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What oil analysis measures, and the names that laboratories give it. */
public final class OilQuantities {

    private static final Pattern DECORATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final List<Quantity> ALL = new ArrayList<>();
    private static final Map<String, Quantity> BY_NAME = new HashMap<>();
    private static final Map<Quantity, Quantity> RATES = new HashMap<>();

    public static final Quantity IRON = metal("iron", "Fe");
    public static final Quantity COPPER = metal("copper", "Cu");
    public static final Quantity LEAD = metal("lead", "Pb");
    public static final Quantity TIN = metal("tin", "Sn");
    public static final Quantity CHROMIUM = metal("chromium", "Cr", "chrome");
    public static final Quantity ALUMINIUM = metal("aluminium", "Al", "aluminum");
    public static final Quantity NICKEL = metal("nickel", "Ni");
    public static final Quantity SILVER = metal("silver", "Ag");
    public static final Quantity FERROUS_DEBRIS =
            withRate(define(new Quantity("ferrousDebris", "ferrous debris", Dimension.CONCENTRATION), "ferrous"));
    public static final Quantity PQ_INDEX = plain("pqIndex", "PQ index", "", "PQ", "PQI");
    public static final Quantity SILICON = element("silicon", "Si");
    public static final Quantity SODIUM = element("sodium", "Na");
    public static final Quantity POTASSIUM = element("potassium", "K");
    public static final Quantity WATER = element("water", "H2O", "moisture");
    public static final Quantity GLYCOL = plain("glycol", "glycol", "%", "antifreeze");
    public static final Quantity SATURATION = plain("waterSaturation", "water saturation", "%", "saturation", "RH");
    public static final Quantity VISCOSITY_40 = viscosity(40, "viscosity");
    public static final Quantity VISCOSITY_100 = viscosity(100, "VIS99");
    public static final Quantity TAN = plain("tan", "acid number", "mgKOH/g", "AN", "total acid number");
    public static final Quantity TBN = plain("tbn", "base number", "mgKOH/g", "BN", "total base number");
    public static final Quantity OXIDATION = plain("oxidation", "oxidation", "abs/cm", "OXI", "OX", "oxid");
    public static final Quantity NITRATION = plain("nitration", "nitration", "abs/cm", "NIT", "nitr");
    public static final Quantity SULPHATION = plain("sulphation", "sulphation", "abs/cm", "SUL", "sulfation");
    public static final Quantity SOOT = plain("soot", "soot", "%", "LNF-ROET");
    public static final Quantity FUEL = plain("fuelDilution", "fuel dilution", "%", "fuel", "BRSTVD");
    public static final Quantity OIL_HOURS =
            plain("oilHours", "hours on the oil", "h", "hours on oil", "oil age", "Horas Oleo");

    /** Particles in a millilitre, over 4, 6 and 14 µm. */
    public static final List<Quantity> COUNTS = List.of(count(4), count(6), count(14));

    /** The ISO 4406 scale numbers for the same sizes. */
    public static final List<Quantity> CODES = List.of(code(4, "large"), code(6, "medium"), code(14, "small"));

    static {
        element("antimony", "Sb");
        element("barium", "Ba");
        element("boron", "B");
        element("cadmium", "Cd");
        element("calcium", "Ca");
        element("lithium", "Li");
        element("magnesium", "Mg");
        element("manganese", "Mn");
        element("molybdenum", "Mo", "moly");
        element("phosphorus", "P");
        element("sulphur", "S", "sulfur");
        element("titanium", "Ti");
        element("vanadium", "V");
        element("zinc", "Zn");
        // Infrared soot is on a laboratory's own scale, and must not be taken for a percentage.
        plain("sootIndex", "soot index", "", "ST");
        // A bare value in degrees is the first of these two.
        define(new Quantity("temperature", "oil temperature", Dimension.TEMPERATURE));
        define(new Quantity("flashPoint", "flash point", Dimension.TEMPERATURE), "flash", "VLAMCC");
    }

    static final List<Quantity> KNOWN = List.copyOf(ALL);

    private OilQuantities() {}

    /** The growth per running hour of a wear metal. */
    public static Optional<Quantity> rateOf(Quantity metal) {
        return Optional.ofNullable(RATES.get(metal));
    }

    /** Whether a field of this name holds a whole code, such as "18/16/13". */
    public static boolean namesWholeCode(String name) {
        return List.of("iso4406", "iso", "isocode", "iso4406code", "cleanliness")
                .contains(key(name));
    }

    static Optional<Quantity> named(String name) {
        return Optional.ofNullable(BY_NAME.get(key(name)));
    }

    /** Letter case, accents, spaces and punctuation do not count. */
    private static String key(String name) {
        return DECORATION
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    private static Quantity define(Quantity quantity, String... others) {
        ALL.add(quantity);
        BY_NAME.put(key(quantity.name()), quantity);
        BY_NAME.put(key(quantity.words()), quantity);
        for (String other : others) {
            BY_NAME.put(key(other), quantity);
        }
        return quantity;
    }

    private static Quantity plain(String name, String words, String symbol, String... others) {
        return define(new Quantity(name, words, Dimension.NONE, symbol), others);
    }

    private static Quantity element(String name, String... others) {
        return define(new Quantity(name, name, Dimension.CONCENTRATION), others);
    }

    private static Quantity metal(String name, String... others) {
        return withRate(element(name, others), others);
    }

    private static Quantity withRate(Quantity metal, String... others) {
        Quantity rate = plain(metal.name() + "Rate", "the rise in " + metal.words(), "ppm/h");
        for (String other : others) {
            BY_NAME.put(key(other + "Rate"), rate);
        }
        RATES.put(metal, rate);
        return metal;
    }

    private static Quantity viscosity(int celsius, String other) {
        Quantity quantity = new Quantity("viscosity" + celsius, "viscosity at " + celsius + " °C", Dimension.VISCOSITY);
        for (String prefix : List.of("V", "KV", "vis", "visc", "viscosity")) {
            BY_NAME.put(key(prefix + celsius), quantity);
            BY_NAME.put(key(prefix + celsius + "C"), quantity);
        }
        return define(quantity, other);
    }

    private static Quantity count(int microns) {
        return plain("particles" + microns, "the count over " + microns + " µm", "/ml", "PC" + microns);
    }

    /** Where the three numbers are called large, medium and small, that is their size and not the particles'. */
    private static Quantity code(int microns, String size) {
        return plain("iso" + microns, "the ISO 4406 number for " + microns + " µm", "", "ISO 4406 " + size);
    }
}
