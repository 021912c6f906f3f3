package dev.millwright.plant;

import dev.millwright.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A viscosity grade: one value at 40 °C (ISO 3448), or a range at 100 °C (SAE J300 for engines, J306 for gears).
 *
 * @param low the least viscosity that the grade names, in cSt
 */
public record Grade(String name, Quantity viscosity, double low, double high) {

    private static final Pattern ISO = Pattern.compile("(?:ISO)?(?:VG)?(\\d{1,4})");
    private static final Pattern SAE = Pattern.compile("(?:SAE|(?:SAE)?(\\d{1,2}W))(\\d{1,3})");

    private static final List<Integer> ISO_GRADES =
            List.of(2, 3, 5, 7, 10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500, 2200, 3200);

    /** Reads "ISO VG 46", "SAE 40" or "15W-40". */
    public static Grade parse(String text) {
        String compact = text.toUpperCase(Locale.ROOT).replaceAll("[ /-]", "");
        Matcher iso = ISO.matcher(compact);
        if (iso.matches() && ISO_GRADES.contains(Integer.valueOf(iso.group(1)))) {
            int number = Integer.parseInt(iso.group(1));
            double middle =
                    switch (number) {
                        case 2 -> 2.2;
                        case 3 -> 3.2;
                        case 5 -> 4.6;
                        case 7 -> 6.8;
                        default -> number;
                    };
            return new Grade("ISO VG " + number, OilQuantities.VISCOSITY_40, middle, middle);
        }
        Matcher sae = SAE.matcher(compact);
        if (!sae.matches()) {
            throw unknown(text);
        }
        String name = "SAE " + (sae.group(1) == null ? "" : sae.group(1) + "-") + sae.group(2);
        return switch (Integer.parseInt(sae.group(2))) {
            case 8 -> hot(name, 4, 6.1);
            case 12 -> hot(name, 5, 7.1);
            case 16 -> hot(name, 6.1, 8.2);
            case 20 -> hot(name, 6.9, 9.3);
            case 30 -> hot(name, 9.3, 12.5);
            case 40 -> hot(name, 12.5, 16.3);
            case 50 -> hot(name, 16.3, 21.9);
            case 60 -> hot(name, 21.9, 26.1);
            case 80 -> hot(name, 7, 11);
            case 85 -> hot(name, 11, 13.5);
            case 90 -> hot(name, 13.5, 18.5);
            case 110 -> hot(name, 18.5, 24);
            case 140 -> hot(name, 24, 32.5);
            case 190 -> hot(name, 32.5, 41);
            default -> throw unknown(text);
        };
    }

    private static Grade hot(String name, double low, double high) {
        return new Grade(name, OilQuantities.VISCOSITY_100, low, high);
    }

    private static IllegalArgumentException unknown(String text) {
        return new IllegalArgumentException(Words.quoted(text)
                + " is not a grade such as ISO VG 46, SAE 40 or 15W-40; for another oil, set limits on its viscosity");
    }
}
