package dev.millwright.reliability.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.millwright.reliability.Weibull;
import dev.millwright.reliability.fit.ServiceEfficiency.Period;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class RepairableTest {

    private static final FailureCurve CURVE = new FailureCurve(300, 1.8, 120);

    @Test
    void oneMachineGivesCrowsClosedForm() {
        List<Double> ages = List.of(40.0, 70.0, 85.0, 85.0, 93.0, 98.0);
        double shape = 6 / ages.stream().mapToDouble(age -> Math.log(100 / age)).sum();

        PowerLawProcess process = PowerLawProcess.of(List.of(new RepairHistory(0, 100, ages)));

        Weibull life = (Weibull) process.fit().life();
        assertThat(life.shape()).isCloseTo(shape, withinPercentage(1e-3));
        assertThat(life.cumulativeHazard(100)).isCloseTo(6, withinPercentage(1e-3));
        assertThat(process.trend().score()).isCloseTo((78.5 - 50) / (100 / Math.sqrt(72)), within(1e-9));
        assertThat(process.trend().direction()).isEqualTo(Trend.Direction.WORSENING);
    }

    @Test
    void evenFailuresThatEndTheObservationShowNoTrend() {
        assertThat(Trend.of(List.of(new RepairHistory(0, 40, List.of(10.0, 20.0, 30.0, 40.0))))
                        .score())
                .isZero();
    }

    @Test
    void aCurveIsRecoveredFromItsOwnCounts() {
        FailureCurve fitted = period(CURVE::failuresBy).curve();

        assertThat(fitted.alpha()).isCloseTo(300, withinPercentage(0.01));
        assertThat(fitted.beta()).isCloseTo(1.8, withinPercentage(0.01));
        assertThat(fitted.gamma()).isCloseTo(120, withinPercentage(0.01));
    }

    @Test
    void aPerfectServiceScoresZeroAndAUselessOneScoresOne() {
        Period first = period(CURVE::failuresBy);
        Period unserviced = period(age -> CURVE.failuresBy(2000 + age) - CURVE.failuresBy(2000));

        List<Double> shortMemory = ServiceEfficiency.of(List.of(first, first, unserviced), 1);
        List<Double> longMemory = ServiceEfficiency.of(List.of(first, first, unserviced), 2);

        assertThat(shortMemory.get(0)).isZero();
        assertThat(shortMemory.get(1)).isCloseTo(1, within(1e-4));
        assertThat(longMemory.get(1)).isBetween(0.3, 0.7);
    }

    private static Period period(DoubleUnaryOperator failures) {
        NavigableMap<Double, Double> counts = new TreeMap<>();
        for (double age = 100; age <= 2000; age += 100) {
            counts.put(age, failures.applyAsDouble(age));
        }
        return Period.of(counts);
    }
}
