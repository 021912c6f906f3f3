package dev.millwright.plant;

import java.util.List;
import java.util.stream.Stream;

/** Oil analysis, from a laboratory or an inline sensor. */
public record Oil() implements SensorKind {

    private static final List<Quantity> QUANTITIES = Stream.concat(
                    Stream.of(
                                    "iron",
                                    "copper",
                                    "lead",
                                    "tin",
                                    "chromium",
                                    "aluminium",
                                    "nickel",
                                    "silicon",
                                    "sodium",
                                    "potassium",
                                    "water")
                            .map(name -> new Quantity(name, name, Dimension.CONCENTRATION)),
                    Stream.of(
                            new Quantity("viscosity40", "viscosity at 40 °C", Dimension.VISCOSITY),
                            new Quantity("viscosity100", "viscosity at 100 °C", Dimension.VISCOSITY),
                            new Quantity("tan", "acid number", Dimension.NONE, "mgKOH/g"),
                            new Quantity("tbn", "base number", Dimension.NONE, "mgKOH/g")))
            .toList();

    @Override
    public String id() {
        return "oil";
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }
}
