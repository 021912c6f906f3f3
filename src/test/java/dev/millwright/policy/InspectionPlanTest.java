package dev.millwright.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.millwright.reliability.Exponential;
import dev.millwright.reliability.Gamma;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Normal;
import dev.millwright.reliability.Uniform;
import dev.millwright.reliability.Weibull;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class InspectionPlanTest {

    @Test
    void randomFailuresAreInspectedEvenly() {
        InspectionPlan plan = new InspectionPlan(new Exponential(200), 1000, 15000, 20000);
        assertThat(plan.probability()).isCloseTo(0.447214, within(1e-6));
        assertThat(plan.age(3)).isCloseTo(355.67, within(0.01));
    }

    @Property(seed = "1", tries = 200)
    void theCountStepsExactlyAtEachAge(@ForAll @LongRange(min = 1, max = 10_000_000) long i) {
        for (Life life : List.of(new Weibull(2.2, 100), new Normal(9000, 1200), new Gamma(4, 50))) {
            InspectionPlan plan = new InspectionPlan(life, 150, 2000, 14000);
            assertThat(plan.countBy(plan.age(i))).isEqualTo(i);
            assertThat(plan.countBy(Math.nextDown(plan.age(i)))).isEqualTo(i - 1);
        }
    }

    @Test
    void theNextInspectionIsAlwaysLaterEvenBeyondTheLastPossibleAge() {
        InspectionPlan plan = new InspectionPlan(new Uniform(0, 8), 150, 2000, 14000);
        for (double age : new double[] {0, 4, Math.nextDown(8.0), 8, 1e9}) {
            assertThat(plan.age(plan.countBy(age) + 1)).isGreaterThan(age);
        }
    }

    @Test
    void anInspectionDearerThanWhatItSavesIsNeverDue() {
        InspectionPlan plan = new InspectionPlan(new Exponential(200), 6000, 15000, 20000);
        assertThat(plan.pays()).isFalse();
        assertThat(plan.age(1)).isInfinite();
        assertThat(plan.countBy(1e9)).isZero();
    }
}
