package dev.spiketwin.spike;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.testing.SyntheticWords;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.solvers.LaguerreSolver;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormantEncoderTest {
    private static final FormantEncoder ENCODER = FormantEncoder.upTo(4000);

    @Property(tries = 200, seed = "1")
    void poles_matchAGeneralSolverAndRootFinder(@ForAll long seed) {
        double[] frame = new Random(seed).doubles(24, -1, 1).toArray();
        double[] sums = LinearPrediction.autocorrelation(frame, 8);
        double[][] toeplitz = new double[8][8];
        IntStream.range(0, 64).forEach(i -> toeplitz[i / 8][i % 8] = sums[Math.abs(i / 8 - i % 8)]);
        double[] predictor = new LUDecomposition(MatrixUtils.createRealMatrix(toeplitz))
                .getSolver()
                .solve(new ArrayRealVector(sums, 1, 8))
                .toArray();
        double[] ascending = IntStream.rangeClosed(0, 8)
                .mapToDouble(i -> i == 8 ? 1 : -predictor[7 - i])
                .toArray();
        double[] expected = Arrays.stream(new LaguerreSolver(1e-12).solveAllComplex(ascending, 0))
                .filter(root -> root.getImaginary() > 1e-5)
                .mapToDouble(Complex::getArgument)
                .sorted()
                .toArray();

        assertThat(LinearPrediction.rootAngles(LinearPrediction.polynomial(sums)))
                .containsExactly(expected, within(1e-5));
    }

    @Test
    void risingFormant_climbsTheChannels() {
        Spikes second =
                ENCODER.encode(SyntheticWords.say("up", 1, 8000), 8000).filter(channel -> channel > 6 && channel < 18);

        // At these times it is at 1167 and 1833 Hz, give or take the voice's 5%.
        assertThat(second.between(50_000, 51_000).address(0)).isBetween(8, 10);
        assertThat(second.between(250_000, 251_000).address(0)).isBetween(13, 15);
    }

    @ParameterizedTest
    @ValueSource(ints = {11025, 16000, 22050, 44100, 48000})
    void anyRate_givesNearlyTheSameSpikes(int rateHz) {
        FormantEncoder belowTheBandEdge = FormantEncoder.upTo(3600);
        int[] expected =
                belowTheBandEdge.encode(SyntheticWords.say("up", 1, 8000), 8000).counts(32);

        int[] counts = belowTheBandEdge
                .encode(SyntheticWords.say("up", 1, rateHz), rateHz)
                .counts(32);

        int moved = IntStream.range(0, 32)
                .map(i -> Math.abs(counts[i] - expected[i]))
                .sum();
        assertThat(moved).isLessThan(IntStream.of(expected).sum() / 100);
    }

    @Test
    void level_doesNotMatterButQuietFramesAreDropped() {
        double[] word = SyntheticWords.say("flat", 1, 8000);
        double[] echoed = IntStream.range(0, 2 * word.length)
                .mapToDouble(i -> word[i % word.length] * (i < word.length ? 1 : 0.005))
                .toArray();

        assertThat(ENCODER.encode(Arrays.stream(word).map(x -> x / 4096).toArray(), 8000))
                .isEqualTo(ENCODER.encode(word, 8000));
        assertThat(ENCODER.encode(echoed, 8000).between(320_000, 600_000)).isEqualTo(Spikes.NONE);
    }

    @Test
    void silenceAndBadInput() {
        assertThat(ENCODER.encode(new double[500], 8000)).isEqualTo(Spikes.NONE);
        assertThat(ENCODER.encode(new double[0], 8000)).isEqualTo(Spikes.NONE);
        assertThatThrownBy(() -> ENCODER.encode(new double[9], 4000)).hasMessageContaining("sampling rate");
        assertThatThrownBy(() -> ENCODER.encode(new double[] {Double.NaN}, 8000))
                .hasMessageContaining("NaN");
    }
}
