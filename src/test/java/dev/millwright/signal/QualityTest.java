package dev.millwright.signal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QualityTest {

    private static Simulated record() {
        return new Simulated(8192, 8192, 1);
    }

    private static Quality judge(Simulated record) {
        return Quality.of(record.inG(), 10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 16, 29.7, 128, 1024, 2048, 3000})
    void aCleanSineIsSoundHoweverItIsQuantised(double frequency) {
        assertThat(judge(record().plus(t -> 2 * Math.sin(2 * Math.PI * frequency * t))))
                .isEqualTo(Quality.SOUND);
        for (double step : new double[] {1e-4, 0.01, 0.13}) {
            assertThat(judge(record().tone(frequency, 1).through(x -> step * Math.rint(x / step))))
                    .isEqualTo(Quality.SOUND);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 1, 3})
    void aQuietRecordOfAFewStepsIsSound(double steps) {
        assertThat(judge(record().noise(steps).through(x -> 0.004 * Math.rint(x + 0.3))))
                .isEqualTo(Quality.SOUND);
    }

    @Test
    void aRecordThatRestsOnARailIsClipped() {
        assertThat(judge(record().noise(1).through(x -> Math.max(-2, Math.min(2, x)))))
                .isEqualTo(Quality.CLIPPED);
        assertThat(judge(record().tone(64, 1).through(x -> Math.min(0.8, x)))).isEqualTo(Quality.CLIPPED);
        assertThat(judge(record().tone(30, 1).through(x -> 16 * Math.signum(x))))
                .isEqualTo(Quality.CLIPPED);
    }

    @Test
    void aRecordThatStopsMovingIsFlat() {
        assertThat(judge(record().plus(t -> 0.98))).isEqualTo(Quality.FLAT);
        assertThat(judge(record().plus(t -> t < 0.3 ? Math.sin(900 * t) : 0))).isEqualTo(Quality.FLAT);
    }

    @Test
    void anOffsetThatMovesIsDriftAndOneThatStaysIsNot() {
        assertThat(judge(record().noise(0.1).plus(t -> 2 * Math.exp(-3 * t)))).isEqualTo(Quality.DRIFTING);
        assertThat(judge(record().noise(0.1).plus(t -> 50))).isEqualTo(Quality.SOUND);
    }
}
