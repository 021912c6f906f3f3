package dev.millwright.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.millwright.signal.Motion;
import dev.millwright.signal.Simulated;
import dev.millwright.signal.Waveform;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasurementTest {

    private static final Machine UNKNOWN = new Machine(null, null, List.of(), null);

    private static VibrationAnalysis analyse(Simulated record) {
        return VibrationAnalysis.of(record.inG(), UNKNOWN);
    }

    @Property(tries = 150, seed = "1")
    void everyKindOfSensorGivesTheClosedForm(
            @ForAll Motion motion,
            @ForAll @DoubleRange(min = 10.2, max = 999) double frequency,
            @ForAll @IntRange(min = 8192, max = 12_000) int length) {
        double omega = 2 * Math.PI * frequency;
        double velocity = 4 * Math.sqrt(2);
        double acceleration = velocity * omega / 9806.65;
        double amplitude =
                switch (motion) {
                    case ACCELERATION -> acceleration;
                    case VELOCITY -> velocity;
                    case DISPLACEMENT -> 1000 * velocity / omega;
                };

        VibrationAnalysis analysis = VibrationAnalysis.of(
                new Simulated(length, 25_600, length).tone(frequency, amplitude).as(motion), UNKNOWN);

        assertThat(analysis.velocityRms().orElseThrow()).isCloseTo(4, withinPercentage(1));
        assertThat(analysis.rms()).isCloseTo(acceleration / Math.sqrt(2), withinPercentage(3));
    }

    @Test
    void velocityStartsAtTwoHertzOnASlowMachine() {
        Waveform waveform = new Simulated(16_384, 4096, 1)
                .velocityTone(5, 3)
                .velocityTone(60, 4)
                .velocityTone(1500, 9)
                .inG();

        assertThat(VibrationAnalysis.of(waveform, new Machine(300.0, null, List.of(), null))
                        .velocityRms()
                        .orElseThrow())
                .isCloseTo(5, withinPercentage(0.5));
        assertThat(VibrationAnalysis.of(waveform, new Machine(3600.0, null, List.of(), null))
                        .velocityRms()
                        .orElseThrow())
                .isCloseTo(4, withinPercentage(0.5));
    }

    @Test
    void saysWhenARecordCannotCoverTheBand() {
        VibrationAnalysis brief = analyse(new Simulated(2560, 25_600, 1).noise(1));
        VibrationAnalysis slow = analyse(new Simulated(2000, 1000, 1).noise(1));
        VibrationAnalysis useless = analyse(new Simulated(64, 25_600, 1).noise(1));

        assertThat(brief.notes()).anyMatch(note -> note.contains("too short") && note.contains("starts at 20 Hz"));
        assertThat(slow.notes()).anyMatch(note -> note.contains("too slowly") && note.contains("ends at 500 Hz"));
        assertThat(useless.velocityRms()).isEmpty();
        assertThat(useless.notes()).anyMatch(note -> note.contains("too short"));
    }

    @Test
    void levelsAreTakenAboutTheMean() {
        VibrationAnalysis sine =
                analyse(new Simulated(8192, 8192, 1).tone(37, 2).plus(time -> 1));

        assertThat(sine.peak()).isCloseTo(2, within(1e-3));
        assertThat(sine.crestFactor()).isCloseTo(Math.sqrt(2), within(1e-3));
        assertThat(sine.kurtosis()).isCloseTo(1.5, within(1e-3));
    }

    @Property(tries = 400, seed = "2")
    void noRecordGivesANumberThatIsNotFinite(
            @ForAll Motion motion,
            @ForAll @IntRange(min = 16, max = 3000) int length,
            @ForAll @IntRange(min = -320, max = 11) int magnitude,
            @ForAll @IntRange(min = -2, max = 8) int rateMagnitude,
            @ForAll long seed) {
        Random random = new Random(seed);
        double rate = Math.pow(10, rateMagnitude);
        double density = random.nextBoolean() ? 1 : random.nextDouble() / 10;
        Waveform waveform = new Simulated(length, rate, seed)
                .plus(time -> random.nextDouble() < density ? Math.pow(10, magnitude) * random.nextDouble() : 0)
                .as(motion);
        double rpm = Math.min(1e7, rate * Math.pow(10, 3 - 5 * random.nextDouble()));

        VibrationAnalysis analysis = VibrationAnalysis.of(
                waveform, new Machine(rpm, new Bearing(3.585, 5.415, 2.357, 0.3983), List.of(23), 5));

        assertThat(List.of(
                        analysis.rms(),
                        analysis.peak(),
                        analysis.crestFactor(),
                        analysis.kurtosis(),
                        analysis.velocityRms().orElse(0)))
                .allMatch(Double::isFinite);
        assertThat(analysis.spectrum().peaks(5)).allMatch(peak -> Double.isFinite(peak.amplitude() + peak.frequency()));
    }

    @Test
    void aWaveformRefusesWhatCannotBeMeasured() {
        double[] samples = new double[32];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Waveform(samples, Double.NaN, Motion.VELOCITY))
                .withMessageContaining("sampleRate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Waveform(new double[3], 100, Motion.VELOCITY))
                .withMessageContaining("at least 16");
        samples[4] = Double.NaN;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Waveform(samples, 100, Motion.VELOCITY))
                .withMessageContaining("sample 5");
    }

    @ParameterizedTest
    @CsvSource({"1,RIGID,2.3,4.5,7.1", "1,FLEXIBLE,3.5,7.1,11", "2,RIGID,1.4,2.8,4.5", "2,FLEXIBLE,2.3,4.5,7.1"})
    void zonesChangeAtTheStandardsBoundaries(int group, Iso10816.Support support, double ab, double bc, double cd) {
        Iso10816 iso = new Iso10816(group, support);

        assertThat(List.of(ab - 0.01, ab, bc - 0.01, bc, cd - 0.01, cd))
                .extracting(velocity -> iso.zone(velocity).name())
                .containsExactly("A", "B", "B", "C", "C", "D");
    }

    @Test
    void geometryGivesThePublishedOrdersOfA6205() {
        Bearing bearing = Bearing.ofGeometry(9, 7.94, 39.04, 0);

        assertThat(new double[] {bearing.bpfo(), bearing.bpfi(), bearing.bsf(), bearing.ftf()})
                .containsExactly(new double[] {3.585, 5.415, 2.357, 0.3983}, within(1e-3));
    }
}
