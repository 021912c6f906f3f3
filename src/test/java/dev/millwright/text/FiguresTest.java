package dev.millwright.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0|0",
                "-0.0|0",
                "71.8321|71.83",
                "0.00123449|0.001234",
                "1200|1200",
                "26296.8|26,297",
                "9999.7|10,000",
                "-1.5e-9|-1.5e-9",
                "2e15|2e15",
                "NaN|unknown",
                "Infinity|infinite"
            })
    void numbersArePrintedToFourFigures(double value, String printed) {
        assertThat(Figures.of(value)).isEqualTo(printed);
    }
}
