package dev.millwright.condition;

import dev.millwright.plant.Flux;
import dev.millwright.plant.Oil;
import dev.millwright.plant.Reading;
import dev.millwright.plant.Sensor;
import dev.millwright.plant.SensorKind;
import dev.millwright.plant.Temperature;
import dev.millwright.plant.Vibration;
import dev.millwright.prognosis.Degradation;

/** How readings of one kind of sensor are measured and judged. */
abstract class Physics {

    static Physics of(Sensor sensor) {
        SensorKind kind = sensor.kind();
        if (kind instanceof Vibration vibration) {
            return new VibrationPhysics(sensor, vibration);
        }
        if (kind instanceof Temperature temperature) {
            return new TemperaturePhysics(sensor, temperature);
        }
        if (kind instanceof Oil oil) {
            return new OilPhysics(sensor, oil);
        }
        if (kind instanceof Flux filter) {
            return new FluxPhysics(sensor, filter);
        }
        return new ScalarPhysics(sensor);
    }

    /** Derives the features that need no history, and spots a reading that cannot be true. */
    Reduction reduce(Reading reading) {
        return Reduction.of(Measurement.of(reading, reading.values(), null));
    }

    /** How the damage that this reading sees tends to grow. */
    Degradation degradation(Measurement measurement) {
        return Degradation.GENERAL;
    }

    /** Applies this kind's rules to a reading that is in order and from a sound sensor. */
    abstract void examine(Examination exam);
}
