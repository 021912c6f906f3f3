package dev.millwright.plant;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** What a sensor measures, with the settings that only its kind has. */
public interface SensorKind {

    /** Its name in the plant file. */
    String id();

    /** The quantities that it is known to report or derive. A bare {@code value} is the first that its unit fits. */
    List<Quantity> quantities();

    /** The limits that a standard sets, where the plant file does not say otherwise. */
    default Map<String, Limit> standardLimits() {
        return Map.of();
    }

    /** How to bring a value in this unit to the quantity's own, if the unit fits the quantity. */
    default Optional<DoubleUnaryOperator> conversion(Quantity quantity, String unit) {
        if (quantity.symbol().equalsIgnoreCase(unit)) {
            return Optional.of(DoubleUnaryOperator.identity());
        }
        return Unit.named(unit)
                .filter(known -> known.dimension() == quantity.dimension())
                .map(known -> known::toStandard);
    }

    /** The quantity that goes by this name, if this kind has one. */
    default Optional<Quantity> quantity(String name) {
        for (Quantity quantity : quantities()) {
            if (quantity.name().equalsIgnoreCase(name)) {
                return Optional.of(quantity);
            }
        }
        return Optional.empty();
    }
}
