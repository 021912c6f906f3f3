package dev.millwright.plant;

import java.util.List;

/** The flows through a filter, and the pressure drop across it. */
public record Flux() implements SensorKind {

    private static final List<Quantity> QUANTITIES = List.of(
            new Quantity("differentialPressure", "pressure drop", Dimension.PRESSURE),
            new Quantity("flow", "flow", Dimension.FLOW),
            new Quantity("upstreamFlow", "upstream flow", Dimension.FLOW),
            new Quantity("downstreamFlow", "downstream flow", Dimension.FLOW));

    @Override
    public String id() {
        return "flux";
    }

    @Override
    public List<Quantity> quantities() {
        return QUANTITIES;
    }
}
