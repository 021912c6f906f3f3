package dev.millwright.plant;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OilTest {

    @Test
    void aBareValueInDegreesIsTheOilsTemperatureAndNotItsFlashPoint() {
        Oil oil = new Oil();

        assertThat(oil.quantities())
                .filteredOn(quantity -> oil.conversion(quantity, "degC").isPresent())
                .extracting(Quantity::name)
                .startsWith("temperature");
    }
}
