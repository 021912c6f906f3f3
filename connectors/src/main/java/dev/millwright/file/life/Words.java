package dev.millwright.file.life;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.reliability.fit.Estimate;
import dev.millwright.reliability.fit.Trend;
import dev.millwright.text.Figures;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The phrases and JSON fields that the kinds of findings share. */
final class Words {

    static final List<String> ESTIMATE_HEADER = List.of("", "Estimate", "95% interval");

    private static final double SMALLEST_P = 1e-4;

    private Words() {}

    static String count(long count, String thing) {
        return Figures.of((double) count) + " " + thing + (count == 1 ? "" : "s");
    }

    static String withUnit(String label, String unit) {
        return unit.isEmpty() ? label : label + " (" + unit + ")";
    }

    static String range(Estimate estimate) {
        String high = Double.isInfinite(estimate.high()) ? "no upper limit" : Figures.of(estimate.high());
        return Figures.of(estimate.low()) + " to " + high;
    }

    static List<String> row(String name, Estimate estimate) {
        return List.of(name, Figures.of(estimate.value()), range(estimate));
    }

    static String chance(double pValue) {
        return pValue < SMALLEST_P ? "p < " + Figures.of(SMALLEST_P) : "p = " + Figures.of(pValue, 2);
    }

    static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String laplace(Trend trend) {
        return "Laplace score " + Figures.of(trend.score(), 3) + ", " + chance(trend.pValue());
    }

    static void putParameters(ObjectNode json, Map<String, Estimate> parameters) {
        ObjectNode values = json.putObject("parameters");
        ObjectNode intervals = json.putObject("confidenceIntervals");
        parameters.forEach((name, estimate) -> {
            values.put(name, estimate.value());
            ArrayNode ends = intervals.putArray(name);
            ends.add(finite(estimate.low())).add(finite(estimate.high()));
        });
    }

    static ObjectNode put(ObjectNode json, Estimate estimate) {
        return json.put("value", finite(estimate.value()))
                .put("low", finite(estimate.low()))
                .put("high", finite(estimate.high()));
    }

    static void putTrend(ObjectNode json, Trend trend) {
        json.putObject("trend")
                .put("direction", key(trend.direction()))
                .put("laplace", trend.score())
                .put("pValue", trend.pValue());
    }

    static void putReading(ObjectNode json, String unit, List<String> notes) {
        json.put("unit", unit.isEmpty() ? null : unit);
        notes.forEach(json.putArray("notes")::add);
    }

    /** JSON has no infinity and no NaN. */
    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
