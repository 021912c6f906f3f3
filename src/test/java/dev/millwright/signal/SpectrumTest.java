package dev.millwright.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class SpectrumTest {

    @Property(tries = 150, seed = "1")
    void aToneReadsTrueAtAnyLengthAndRate(
            @ForAll @IntRange(min = 200, max = 20_000) int length,
            @ForAll @DoubleRange(min = 100, max = 100_000) double rate,
            @ForAll @DoubleRange(min = 0.02, max = 0.47) @Scale(6) double cyclesPerSample) {
        double frequency = cyclesPerSample * rate;
        Waveform waveform = new Simulated(length, rate, length)
                .tone(frequency, 0.7)
                .plus(time -> 1)
                .inG();

        Spectrum.Peak peak = Spectrum.of(waveform).peaks(1).get(0);

        assertThat(peak.amplitude()).isCloseTo(0.7, withinPercentage(1));
        assertThat(peak.frequency()).isCloseTo(frequency, within(0.1 * rate / length));
    }

    @Test
    void peaksComeTallestFirstThoughTheTallerFallsBetweenBins() {
        Spectrum spectrum = Spectrum.of(new Simulated(4096, 4096, 1)
                .tone(100, 1)
                .tone(300.5, 1.05)
                .tone(900, 0.2)
                .inG());

        assertThat(spectrum.peaks(3))
                .extracting(peak -> Math.round(2 * peak.frequency()))
                .containsExactly(601L, 200L, 1800L);
    }

    @Test
    void anOffsetLeavesNoTraceInAnyBin() {
        Simulated record = new Simulated(1000, 1000, 1).noise(1);
        double[] plain = Spectrum.of(record.inG()).amplitudes();

        assertThat(Spectrum.of(record.plus(time -> 1e4).inG()).amplitudes()).containsExactly(plain, within(1e-9));
        assertThat(Spectrum.of(new Simulated(1000, 1000, 1).tone(100, 1).inG()).amplitudes()[1])
                .isLessThan(1e-9);
    }

    @Test
    void aRecordReadsTheSameWhateverWasAnalysedBeforeIt() {
        Waveform brief = new Simulated(3000, 12_000, 1).noise(1).inG();
        List<EnvelopeSpectrum> first = Demodulation.bands(brief, 30, 500, 4);
        double[] before = first.get(0).amplitudes();

        Demodulation.bands(new Simulated(20_000, 12_000, 2).noise(50).inG(), 30, 500, 4);

        assertThat(first.get(0).amplitudes()).containsExactly(before);
        assertThat(Demodulation.bands(brief, 30, 500, 4).get(0).amplitudes()).containsExactly(before);
    }

    @Test
    void aLongRecordIsAveragedAndStaysTrue() {
        Spectrum spectrum = Spectrum.of(
                new Simulated(2_000_003, 25_600, 1).tone(123.456, 0.5).noise(1).inG());

        assertThat(spectrum.resolution()).isEqualTo(0.25);
        assertThat(spectrum.peaks(1).get(0).amplitude()).isCloseTo(0.5, withinPercentage(1));
        assertThat(spectrum.rms(6400, 12_800)).isCloseTo(Math.sqrt(0.5), withinPercentage(1));
    }

    @Test
    void aToneBesideTheEdgeOfABandIsWhollyInOrOut() {
        Spectrum spectrum = Spectrum.of(
                new Simulated(1024, 1024, 1).tone(50.3, Math.sqrt(2)).inG());

        assertThat(spectrum.rms(50, 100)).isCloseTo(1, withinPercentage(0.1));
        assertThat(spectrum.rms(10, 50)).isLessThan(0.03);
    }

    @Test
    void convertsBetweenMotions() {
        Spectrum spectrum =
                Spectrum.of(new Simulated(2048, 4096, 1).tone(15.1, 100).as(Motion.DISPLACEMENT));
        double omega = 2 * Math.PI * 15.1;

        assertThat(spectrum.as(Motion.VELOCITY).peaks(1).get(0).amplitude())
                .isCloseTo(0.1 * omega, withinPercentage(0.1));
        assertThat(spectrum.as(Motion.ACCELERATION).peaks(1).get(0).amplitude())
                .isCloseTo(1e-4 * omega * omega / 9.80665, withinPercentage(0.1));
    }

    @Test
    void knowsUnitsByTheirUsualNames() {
        assertThat(MotionUnit.named("IPS").orElseThrow().factor()).isCloseTo(25.4, within(1e-9));
        assertThat(MotionUnit.named("m/s²").orElseThrow().factor()).isCloseTo(0.10197, within(1e-5));
        assertThat(MotionUnit.named("mil").orElseThrow().factor()).isCloseTo(25.4, within(1e-9));
        assertThat(MotionUnit.named("μm")).isEqualTo(MotionUnit.named("µm")).contains(MotionUnit.MICROMETRES);
        assertThat(MotionUnit.named("volt")).isEmpty();
    }
}
