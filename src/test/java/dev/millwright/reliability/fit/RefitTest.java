package dev.millwright.reliability.fit;

import static dev.millwright.reliability.fit.LifeRecord.failure;
import static dev.millwright.reliability.fit.LifeRecord.survivor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.millwright.reliability.Exponential;
import dev.millwright.reliability.Gamma;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Lognormal;
import dev.millwright.reliability.Normal;
import dev.millwright.reliability.Uniform;
import dev.millwright.reliability.Weibull;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class RefitTest {

    private final Random random = new Random(5);

    static List<Life> priors() {
        return List.of(
                new Weibull(2.5, 1000),
                new Exponential(1000),
                new Normal(1000, 200),
                new Lognormal(7, 0.5),
                new Gamma(4, 250),
                new Uniform(500, 1500));
    }

    @ParameterizedTest
    @MethodSource("priors")
    void withNoRecordsThePriorStandsAndYoungUnitsBarelyMoveIt(Life prior) {
        assertThat(Refit.of(prior, List.of()).life()).isSameAs(prior);
        assertThat(Refit.of(prior, List.of(survivor(1))).mean().value()).isCloseTo(prior.mean(), withinPercentage(0.1));
    }

    @ParameterizedTest
    @MethodSource("priors")
    void survivorsLengthenTheLifeAndEarlyFailuresShortenIt(Life prior) {
        assertThat(Refit.of(prior, List.of(survivor(2000).times(5))).mean().value())
                .isGreaterThan(1.3 * prior.mean());
        assertThat(Refit.of(prior, List.of(failure(200), failure(300), failure(350), failure(400)))
                        .mean()
                        .value())
                .isLessThan(0.8 * prior.mean());
    }

    @ParameterizedTest
    @MethodSource("priors")
    void anyRecordsGiveAFiniteLifeOfTheSameFamily(Life prior) {
        for (double age : new double[] {0, 1e-6, 1, 1000, 1e7}) {
            for (List<LifeRecord> records : List.of(
                    List.of(failure(age)),
                    List.of(failure(age).times(10_000)),
                    List.of(survivor(age).times(10_000)),
                    List.of(failure(age).enteredAt(age), survivor(age / 2)))) {
                Refit refit = Refit.of(prior, records);
                assertThat(refit.life()).hasSameClassAs(prior);
                assertThat(refit.mean().value())
                        .as("%s", records)
                        .isFinite()
                        .isPositive()
                        .isBetween(refit.mean().low(), refit.mean().high());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void manyRecordsGiveTheMaximumLikelihoodFitHoweverWrongThePrior(Family family) {
        List<LifeRecord> records = Fleet.observed(family.life(5, 1.2), 10_000, random);
        Life best = LifeFit.of(family, records).life();
        for (double size : new double[] {2.5, 7.5}) {
            Life refitted = Refit.of(family.life(size, 0.5), records).life();
            assertThat(refitted.mean()).isCloseTo(best.mean(), withinPercentage(0.2));
            assertThat(refitted.quantile(0.1)).isCloseTo(best.quantile(0.1), withinPercentage(0.2));
        }
    }

    @Test
    void aUniformLifeFindsItsEnds() {
        Uniform life = (Uniform) Refit.of(new Uniform(10, 900), Fleet.observed(new Uniform(100, 300), 3000, random))
                .life();

        assertThat(life.min()).isCloseTo(100, withinPercentage(1));
        assertThat(life.max()).isCloseTo(300, withinPercentage(1));
    }

    @Test
    void aPriorTenTimesTooLongDoesNotHideWearOut() {
        List<LifeRecord> records = Fleet.runToFailure(new Weibull(3, 100), 12, random);

        Weibull life = (Weibull) Refit.of(new Weibull(3, 1000), records).life();

        assertThat(life.shape()).isGreaterThan(2);
        assertThat(life.scale()).isCloseTo(100, withinPercentage(25));
    }

    @Test
    void theIntervalCoversTheMeanOfLivesScatteredAboutThePrior() {
        long covered = IntStream.range(0, 300)
                .filter(trial -> {
                    Life truth = new Weibull(2.5, 1000 * Math.exp(0.25 * random.nextGaussian()));
                    Estimate mean = Refit.of(new Weibull(2.5, 1000), Fleet.observed(truth, 15, random))
                            .mean();
                    return mean.low() < truth.mean() && truth.mean() < mean.high();
                })
                .count();

        assertThat(covered).isBetween(270L, 296L);
    }
}
