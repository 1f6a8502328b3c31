package dev.spiketwin.learn.plasticity;

import static dev.spiketwin.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LookUpTableTest {
    private static final Stdp GUETIG = Stdp.guetig();

    @Test
    void of_twoBits_givesTheTablesOfTheThesis() {
        assertThat(table(2, 60).causal()).containsExactly(1, 1, 2, 3);
        assertThat(table(2, 60).acausal()).containsExactly(0, 1, 2, 2);
        assertThat(table(2, 100).causal()).containsExactly(1, 2, 3, 3);
        assertThat(table(2, 100).acausal()).containsExactly(0, 0, 1, 2);
        assertThat(table(2, 350).causal()).containsExactly(2, 3, 3, 3);
        assertThat(table(2, 350).acausal()).containsExactly(0, 0, 0, 0);
    }

    @Test
    void of_multiplicativeModel_followsTheGeometricSeries() {
        double kept = Math.pow(1 - 0.01 * Math.exp(-0.5), 20);
        int[] causal = LookUpTable.of(Stdp.multiplicative(0.01, 1), 8, 20).causal();
        for (int level = 0; level < 256; level++) {
            assertThat(causal[level]).isEqualTo(Math.round(255 - (255 - level) * kept));
        }
    }

    @Test
    void of_otherModels_haveTheirOwnWeightDependence() {
        double rate = 10 / 255.0 / Math.exp(-0.5);
        LookUpTable additive = LookUpTable.of(Stdp.additive(rate, 2), 8, 1);
        LookUpTable vanRossum = LookUpTable.of(Stdp.vanRossum(rate, 2), 8, 1);
        LookUpTable powerLaw = LookUpTable.of(Stdp.powerLaw(rate, 2, 0.5), 8, 1);

        assertThat(new int[] {additive.causal()[64], additive.acausal()[64]}).containsExactly(74, 44);
        assertThat(new int[] {vanRossum.causal()[64], vanRossum.acausal()[64]}).containsExactly(74, 59);
        assertThat(new int[] {powerLaw.causal()[64], powerLaw.acausal()[64]}).containsExactly(69, 59);
    }

    @Test
    void deadLevels_areStuckOrUnreachable() {
        assertThat(table(2, 60).deadLevels()).containsExactly(1, 2);
        assertThat(table(2, 100).deadLevels()).isEmpty();
        assertThat(table(2, 350).deadLevels()).containsExactly(1);
    }

    @Test
    void dynamicRange_isThePublishedOne() {
        DynamicRange range = DynamicRange.of(GUETIG, 4, 500);

        assertThat(range.fewestPairs()).hasValue(15);
        assertThat(range.mostPairs()).hasValue(206);
        assertThat(DynamicRange.of(GUETIG, 8, 1).fewestPairs()).hasValue(1);
        assertThat(DynamicRange.of(GUETIG, 4, 14).fewestPairs()).isEmpty();
    }

    @Test
    void equilibrium_ofAnUnbiasedWalk_isUniform() {
        double oneLevel = 1 / 15.0 / Math.exp(-0.5);
        Equilibrium walk = Equilibrium.of(LookUpTable.of(Stdp.additive(oneLevel, 1), 4, 1));

        assertThat(Arrays.stream(walk.probabilities())
                        .map(p -> Math.abs(p - 1 / 16.0))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-9);
        assertThat(walk.standardDeviation()).isCloseTo(Math.sqrt(255 / 12.0) / 15, within(1e-9));
    }

    @Test
    void fokkerPlanck_holdsForSmallUpdatesOnly() {
        Equilibrium small = Equilibrium.of(table(10, 8));
        Equilibrium approximate = Equilibrium.fokkerPlanck(GUETIG, 8);

        assertThat(approximate.mean()).isCloseTo(small.mean(), within(0.003));
        assertThat(approximate.standardDeviation()).isCloseTo(small.standardDeviation(), within(0.003));
        assertThat(Equilibrium.fokkerPlanck(GUETIG, 144).inBits(4).meanSquaredError(Equilibrium.of(table(10, 144))))
                .isGreaterThan(100 * approximate.inBits(4).meanSquaredError(small));
    }

    @Test
    void of_impossibleResolution_isRefused() {
        assertRefused(() -> table(17, 1), "1 to 16");
    }

    private static LookUpTable table(int bits, int pairs) {
        return LookUpTable.of(GUETIG, bits, pairs);
    }
}
