package dev.millwright.reliability.fit;

import static dev.millwright.reliability.fit.LifeRecord.failure;
import static dev.millwright.reliability.fit.LifeRecord.failureBetween;
import static dev.millwright.reliability.fit.LifeRecord.survivor;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.millwright.reliability.Exponential;
import dev.millwright.reliability.Life;
import dev.millwright.reliability.Weibull;
import dev.millwright.reliability.fit.FailurePattern.Kind;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LifeFitTest {

    private final Random random = new Random(4);

    @Test
    void fiveEarlyFailuresAmongAHundredSurvivorsHaveAFiniteFit() {
        List<LifeRecord> records = List.of(
                failure(1),
                failure(2),
                failure(3),
                failure(4),
                failure(5),
                survivor(6).times(100));

        Weibull life = (Weibull) LifeFit.of(Family.WEIBULL, records).life();

        assertThat(life.shape()).isCloseTo(1.2155, within(5e-5));
        assertThat(life.scale()).isCloseTo(71.83, within(5e-3));
    }

    @ParameterizedTest
    @EnumSource(Family.class)
    void theTrueLifeIsRecoveredUnderCensoringTruncationAndInspection(Family family) {
        Life truth = family.life(7, family == Family.NORMAL ? 1.6 : 0.6);
        for (List<LifeRecord> records :
                List.of(Fleet.observed(truth, 3000, random), Fleet.inspected(truth, 1500, 400, random))) {
            Life fitted = LifeFit.of(family, records).life();
            assertThat(fitted.mean()).isCloseTo(truth.mean(), withinPercentage(6));
            assertThat(fitted.quantile(0.2)).isCloseTo(truth.quantile(0.2), withinPercentage(8));
        }
    }

    @Property(tries = 150, seed = "2")
    void aFitIsAtLeastAsLikelyAsTheTruthAndIgnoresTheUnitOfTime(
            @ForAll Family family,
            @ForAll @IntRange(min = -10, max = 45) int tenthsOfSharpness,
            @ForAll @IntRange(min = -9, max = 12) int decades,
            @ForAll @IntRange(min = 3, max = 30) int units) {
        double sharpness = tenthsOfSharpness / 10.0;
        Life truth = family.life(0, family == Family.NORMAL ? Math.max(1.6, sharpness) : sharpness);
        List<LifeRecord> records = Fleet.runToFailure(truth, units, new Random(units));
        double unit = Math.pow(10, decades);

        LifeFit fit = LifeFit.of(family, records);
        LifeFit scaled = LifeFit.of(
                family, records.stream().map(each -> failure(each.age() * unit)).toList());

        assertThat(fit.logLikelihood()).isGreaterThan(Likelihood.of(records).at(truth));
        assertThat(scaled.life().quantile(0.6) / unit).isCloseTo(fit.life().quantile(0.6), withinPercentage(0.003));
        assertThat(scaled.parameters().values())
                .allSatisfy(each -> assertThat(each.value()).isStrictlyBetween(each.low(), each.high()));
    }

    @Test
    void theFamilyThatMadeTheDataRanksFirst() {
        for (Family family : List.of(Family.WEIBULL, Family.LOGNORMAL, Family.GAMMA)) {
            List<LifeRecord> records = Fleet.runToFailure(family.life(3, 0.8), 2000, random);
            assertThat(LifeFit.ranked(records).get(0).family()).isEqualTo(family);
        }
    }

    @Test
    void intervalsCoverTheTruthAboutNineteenTimesInTwenty() {
        Weibull truth = new Weibull(2.5, 900);
        List<LifeFit> fits = Stream.generate(() -> LifeFit.of(Family.WEIBULL, Fleet.observed(truth, 40, random)))
                .limit(300)
                .toList();

        assertThat(fits.stream().filter(fit -> covers(fit.sharpnessTo(1), 2.5)).count())
                .isBetween(273L, 294L);
        assertThat(fits.stream().filter(fit -> covers(fit.mean(), truth.mean())).count())
                .isBetween(273L, 294L);
    }

    @Test
    void thePatternIsNamedOnlyAsSurelyAsTheRecordsAllow() {
        assertThat(pattern(new Weibull(0.6, 50), 80).kind()).isEqualTo(Kind.EARLY);
        assertThat(pattern(new Weibull(2.5, 50), 80).kind()).isEqualTo(Kind.WEAR_OUT);
        assertThat(pattern(new Exponential(50), 400)).matches(each -> each.kind() == Kind.RANDOM && each.conclusive());
        assertThat(FailurePattern.of(List.of(failure(10), failure(40), failure(90)))
                        .conclusive())
                .isFalse();
    }

    @Test
    void recordsWithNoFitAreToldWhy() {
        assertRefused(List.of(survivor(5), survivor(9)), "there are no failures");
        assertRefused(List.of(survivor(5), failure(9)), "the only failure is the longest time");
        assertRefused(List.of(failure(9).times(4), survivor(9)), "all the failures could be at one age");
        assertRefused(List.of(failureBetween(0, 5), failureBetween(3, 8)), "all the failures could be at one age");
        assertRefused(List.of(failure(0), failure(3)), "age 0");
        assertRefused(List.of(failureBetween(0, 5).times(3), survivor(9)), "the likelihood has no peak");
    }

    @Test
    void kaplanMeierCountsAUnitOnlyWhileItIsObserved() {
        List<KaplanMeier.Step> steps = KaplanMeier.of(List.of(
                failure(1), survivor(2), failure(2), failure(4), survivor(5).enteredAt(2)));

        assertThat(steps).extracting(KaplanMeier.Step::atRisk).containsExactly(4.0, 3.0, 2.0);
        assertThat(steps).extracting(step -> step.survival().value()).containsExactly(0.75, 0.5, 0.25);
        assertThat(steps.get(0).survival().low()).isCloseTo(0.1279, within(1e-4));
    }

    @Test
    void kaplanMeierSharesOutFailuresBetweenInspections() {
        // The likelihood p²·(1 − p)·1 of a share p at age 1 is greatest at two thirds.
        List<KaplanMeier.Step> steps = KaplanMeier.of(
                List.of(failure(1).times(2), failure(3), failureBetween(0, 3).times(5)));

        assertThat(steps.get(0).survival().value()).isCloseTo(1 / 3.0, within(1e-5));
    }

    private FailurePattern pattern(Life life, int units) {
        return FailurePattern.of(Fleet.observed(life, units, random));
    }

    private static boolean covers(Estimate estimate, double truth) {
        return estimate.low() < truth && truth < estimate.high();
    }

    private static void assertRefused(List<LifeRecord> records, String reason) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LifeFit.of(Family.WEIBULL, records))
                .withMessageContaining(reason);
    }
}
