package dev.millwright.plant;

import dev.millwright.text.Words;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An ISO 4406 code: the scale numbers for particles over 4, 6 and 14 µm.
 *
 * @param over4 null in a code from a microscope, which cannot count particles so small
 */
public record Cleanliness(@Nullable Integer over4, int over6, int over14) {

    private static final Pattern CODE = Pattern.compile(
            "(?:ISO ?(?:4406:? )?)?(?:(?:(\\d{1,2})|[-*]) ?/ ?)?(\\d{1,2}) ?/ ?(\\d{1,2})", Pattern.CASE_INSENSITIVE);

    /** The most particles in a millilitre for each scale number from 0. Each doubles the last, with some rounding. */
    private static final List<Double> MOST_PARTICLES = List.of(
            0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64, 1.3, 2.5, 5.0, 10.0, 20.0, 40.0, 80.0, 160.0, 320.0, 640.0, 1.3e3,
            2.5e3, 5e3, 1e4, 2e4, 4e4, 8e4, 1.6e5, 3.2e5, 6.4e5, 1.3e6, 2.5e6);

    public Cleanliness {
        int first = over4 == null ? over6 : over4;
        if (first > MOST_PARTICLES.size() || first < over6 || over6 < over14 || over14 < 0) {
            throw new IllegalArgumentException("an ISO 4406 code has numbers from 0 to 29, with the largest first");
        }
    }

    /** Reads "18/16/13", "-/16/13" or "16/13". */
    public static Cleanliness parse(String text) {
        Matcher code = CODE.matcher(text.strip());
        if (!code.matches()) {
            throw new IllegalArgumentException(Words.quoted(text) + " is not an ISO 4406 code such as 18/16/13");
        }
        return new Cleanliness(
                code.group(1) == null ? null : Integer.valueOf(code.group(1)),
                Integer.parseInt(code.group(2)),
                Integer.parseInt(code.group(3)));
    }

    /** The scale number for a count of particles in a millilitre; 29 stands for the standard's "over 28". */
    public static int scaleNumber(double particles) {
        return (int) MOST_PARTICLES.stream().filter(most -> particles > most).count();
    }

    /** The number that goes with one of {@link OilQuantities#CODES}. */
    public @Nullable Integer number(Quantity code) {
        return switch (OilQuantities.CODES.indexOf(code)) {
            case 0 -> over4;
            case 1 -> Integer.valueOf(over6);
            case 2 -> Integer.valueOf(over14);
            default -> null;
        };
    }
}
