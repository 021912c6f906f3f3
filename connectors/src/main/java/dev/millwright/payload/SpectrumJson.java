package dev.millwright.payload;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.millwright.condition.Measurement;
import dev.millwright.diagnosis.VibrationAnalysis;
import dev.millwright.signal.Spectrum;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The public form of a waveform's spectrum: its tallest peaks exactly, and its lines compactly. */
public final class SpectrumJson {

    /** More lines than a screen has pixels. Longer spectra keep the tallest of each run of lines. */
    private static final int MOST_LINES = 2048;

    private static final int PEAKS = 10;

    private SpectrumJson() {}

    public static ObjectNode of(Measurement measurement, String axis, VibrationAnalysis analysis) {
        ObjectNode node = Json.message()
                .put("asset", measurement.asset())
                .put("sensor", measurement.sensor())
                .put("time", Json.time(measurement.time()))
                .put("unit", "g");
        Json.optional(node, "axis", axis.isEmpty() ? null : axis);
        ArrayNode peaks = node.putArray("peaks");
        analysis.spectrum()
                .peaks(PEAKS)
                .forEach(peak ->
                        peaks.addObject().put("frequency", peak.frequency()).put("amplitude", peak.amplitude()));
        lines(node, analysis.spectrum());
        return node;
    }

    private static void lines(ObjectNode node, Spectrum spectrum) {
        double[] amplitudes = spectrum.amplitudes();
        int run = Math.max(1, (amplitudes.length - 2) / MOST_LINES + 1);
        double[] lines = new double[(amplitudes.length - 1 + run / 2) / run + 1];
        double tallest = 0;
        for (int i = 0; i < amplitudes.length; i++) {
            int line = (i + run / 2) / run;
            lines[line] = Math.max(lines[line], amplitudes[i]);
            tallest = Math.max(tallest, amplitudes[i]);
        }
        double scale = tallest > 0 ? tallest / Short.MAX_VALUE : 1;
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * lines.length).order(ByteOrder.LITTLE_ENDIAN);
        for (double line : lines) {
            bytes.putShort((short) Math.round(line / scale));
        }
        node.put("resolution", spectrum.resolution() * run);
        node.putObject("amplitudes")
                .put("encoding", "int16le")
                .put("scale", scale)
                .put("data", bytes.array());
    }
}
