package dev.spiketwin.bench;

import static dev.spiketwin.device.dynapse.SynapseType.FAST_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.FAST_INHIBITORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_EXCITATORY;
import static dev.spiketwin.device.dynapse.SynapseType.SLOW_INHIBITORY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.Prerequisites;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A ring of mismatched neurons without noise, on the twin and by Runge-Kutta in Brian2. */
class TwinAgainstBrian2Test {
    private static final int NEURONS = 8;
    private static final long DURATION_MICROS = 450_000;
    private static final long VOLLEY_PERIOD_MICROS = 150_000;
    private static final int BRIAN2_STEP_MICROS = 50;

    // Forward Euler lags by half a step for each of the 12 e-folds from floor to threshold, and a volley draws up to
    // three spikes in a row: 18 steps. Fine steps leave that, Brian2's own grid, and the 0.5% of the twin's pulses.
    private static final long TOLERANCE_AT_100_MICROS = 2000;
    private static final long TOLERANCE_AT_10_MICROS = 500;

    private static final Calibration QUIET = Calibration.standard().withoutNoise();
    private static final CoreAddress CORE = new CoreAddress(0, 0);
    private static final BiasSolver BIASES = BiasSolver.of(QUIET)
            .with(Bias.IF_NMDA_N, BiasValue.of(5, 85))
            .withMembraneTau(0.01)
            .withSynapse(FAST_EXCITATORY, 5e-3, 1)
            .withSynapse(SLOW_EXCITATORY, 20e-3, 0.3)
            .withSynapse(FAST_INHIBITORY, 5e-3, 0.3)
            .withSynapse(SLOW_INHIBITORY, 20e-3, 0.5)
            .withAdaptation(0.05, 1);

    private static Spikes brian2;

    // Neuron 0 stays out, because every unused CAM listens to it.
    private static NeuronAddress neuron(int position) {
        return CORE.neuron(1 + position % NEURONS);
    }

    private static NeuronAddress source(SynapseType type) {
        return NeuronAddress.virtual(0, 100 + type.code());
    }

    private static DynapseTwin twin(BiasSolver biases, int stepMicros) {
        List<Connection> connections = new ArrayList<>();
        for (int i = 0; i < NEURONS; i++) {
            for (SynapseType type : SynapseType.values()) {
                connections.add(new Connection(source(type), type, 1, neuron(i)));
            }
            connections.add(
                    new Connection(neuron(i), i % 2 == 0 ? SLOW_EXCITATORY : FAST_INHIBITORY, 1, neuron(i + 1)));
        }
        return DynapseTwin.builder()
                .calibration(QUIET)
                .stepMicros(stepMicros)
                .build(new DynapseConfig(connections, BoardBiases.SILENT.with(CORE, biases.biases())));
    }

    /**
     * Volleys of 20 ms, with an event every 2 ms for fast excitation and every 5 ms for the other types. Shunting ends
     * each: a membrane left to hover where feedback balances the leak turns the least error into milliseconds.
     */
    private static Spikes volleys() {
        List<Spikes> events = new ArrayList<>();
        for (long start = 0; start < DURATION_MICROS; start += VOLLEY_PERIOD_MICROS) {
            for (SynapseType type : SynapseType.values()) {
                for (long offset = 0; offset < 20_000; offset += type == FAST_EXCITATORY ? 2000 : 5000) {
                    events.add(Spikes.of(GeneratorAddress.of(source(type)).code(), start + offset));
                }
            }
            for (long offset = 30_000; offset < 50_000; offset += 1000) {
                events.add(
                        Spikes.of(GeneratorAddress.of(source(SLOW_INHIBITORY)).code(), start + offset));
            }
        }
        return Spikes.merge(events);
    }

    @BeforeAll
    static void solveInBrian2() throws Exception {
        Prerequisites.require(
                Programs.hasBrian2(), "install Brian2 for " + Programs.PYTHON + " (Debian: python3-brian)");
        try (Programs programs = new Programs()) {
            Path board = BoardDescription.of(twin(BIASES, 100), volleys(), DURATION_MICROS / 1e6, BRIAN2_STEP_MICROS)
                    .writeIn(programs.folder);
            Path result = programs.folder.resolve("spikes.json");
            programs.run(Programs.peerScript("twin.py", "solve", board, result));
            JsonNode solved = Tables.JSON.readTree(result.toFile());
            Spikes.Builder spikes = Spikes.builder();
            for (int i = 0; i < solved.get("neurons").size(); i++) {
                spikes.accept(
                        Math.round(1e6 * solved.get("seconds").get(i).asDouble()),
                        neuron(solved.get("neurons").get(i).asInt()).index());
            }
            brian2 = spikes.build();
        }
    }

    /** The greatest distance between a spike and its counterpart, which is endless if one has none. */
    private static long worstErrorMicros(DynapseTwin twin) {
        twin.inject(volleys());
        Spikes spikes = twin.advanceTo(DURATION_MICROS);
        long worst = 0;
        for (int position = 0; position < NEURONS; position++) {
            long[] ours = spikes.timesMicrosOf(neuron(position).index());
            long[] theirs = brian2.timesMicrosOf(neuron(position).index());
            if (ours.length != theirs.length) {
                return Long.MAX_VALUE;
            }
            for (int i = 0; i < ours.length; i++) {
                worst = Math.max(worst, Math.abs(ours[i] - theirs[i]));
            }
        }
        return worst;
    }

    @Test
    void usualSteps_giveEverySpikeOfBrian2() {
        assertThat(brian2.size()).isGreaterThanOrEqualTo(3 * NEURONS);
        assertThat(worstErrorMicros(twin(BIASES, 100))).isLessThanOrEqualTo(TOLERANCE_AT_100_MICROS);
    }

    @Test
    void fineSteps_comeCloser() {
        assertThat(worstErrorMicros(twin(BIASES, 10))).isLessThanOrEqualTo(TOLERANCE_AT_10_MICROS);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.MATCH_ANY,
            names = {"PS_WEIGHT_.*", "IF_NMDA_N", "IF_AHW_P"})
    void withoutOneMechanism_theAgreementIsLost(Bias bias) {
        assertThat(worstErrorMicros(twin(BIASES.with(bias, BiasValue.OFF), 10))).isGreaterThan(TOLERANCE_AT_10_MICROS);
    }
}
