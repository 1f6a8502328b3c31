package dev.spiketwin.format.nir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.spiketwin.InputException;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.network.AdEx;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Dpi;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.network.TimeDifference;
import dev.spiketwin.spike.SpikeSources;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.testing.NirReference;
import dev.spiketwin.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NirFileTest {
    private static final int STEP_MICROS = 100;
    private static final int STEPS = 2000;
    private static final int INPUTS = 8;
    private static final int CELLS = 70;
    private static final Spikes INPUT = SpikeSources.poisson(INPUTS, 150, STEPS * 1e-4, 1);
    private static final NeuronModel PLAIN_LIF = Lif.currentBased().with(Lif.REFRACTORY_S, 0);
    private static final NirSettings NODES = NirSettings.defaults().withNodesOnly();

    @TempDir
    Path folder;

    private static Network recurrent(NeuronModel model, double weight, double delaySeconds) {
        Network.Builder net = Network.builder(1);
        Population input = net.input("input", INPUTS);
        Population cells = net.population("cells", CELLS, model);
        net.add(net.projection(input, cells, Receptor.EXCITATORY, ConnectionRule.fanIn(4), weight)
                .withDelaySeconds(delaySeconds));
        net.connect(cells, cells, Receptor.EXCITATORY, ConnectionRule.fanInFromOthers(3), weight / 4);
        net.add(net.projection(cells, cells, Receptor.INHIBITORY, ConnectionRule.fanInFromOthers(3), weight / 2)
                .withDelaySeconds(2 * delaySeconds));
        return net.build();
    }

    private static Spikes spikes(Network network) {
        Simulation simulation = new Simulation(network, 1);
        Spikes.Builder fired = Spikes.builder();
        simulation.record(network.population("cells"), fired);
        simulation.inject(network.population("input"), INPUT);
        simulation.advanceTo((long) STEPS * STEP_MICROS);
        assertThat(fired.build().size()).isGreaterThan(CELLS);
        return fired.build();
    }

    private Path written(Network network) {
        Path file = folder.resolve("graph.nir");
        NirFile.write(file, network);
        return file;
    }

    @Test
    void lifOfNorse_givesTheSpikesAndMembraneOfTheExactSolution() throws IOException {
        double[][] exact = NirReference.numbers(Prerequisites.data("nir/lif/lif_exact.csv"), 0);
        NirFile graph = NirFile.read(Prerequisites.data("nir/lif/lif_norse.nir"));
        Simulation simulation = new Simulation(graph.network(), 1, graph.stepMicros());
        List<Integer> steps = new ArrayList<>();
        simulation.record(graph.outputs().get(0), (micros, neuron) -> steps.add((int) (micros / STEP_MICROS)));

        for (int step = 0; step < exact.length; step++) {
            if (exact[step][0] == 1) {
                simulation.inject(graph.inputs().get(0), simulation.timeMicros(), 0);
            }
            simulation.advanceTo(simulation.timeMicros() + STEP_MICROS);
            if (steps.isEmpty()) {
                assertThat(simulation.membrane(graph.network().population("1"), 0))
                        .isCloseTo(exact[step][1], within(1e-8));
            }
        }

        assertThat(steps)
                .hasSize(4)
                .isEqualTo(IntStream.range(0, exact.length)
                        .filter(step -> exact[step][2] == 1)
                        .boxed()
                        .toList());
        assertThat(graph.notes()).isEmpty();
    }

    @Test
    void settings_giveTheMembraneOfTheirClosedForms() {
        // The neuron has tau = 0.0025, r = 1 and a threshold of 0.1, and gets one spike.
        NirSettings standard = NirSettings.defaults();
        NirSettings coarse = standard.withSourceStepSeconds(5e-4).withEulerSteps();

        assertThat(membraneAfterOneStep(standard.withStepMicros(50))).isCloseTo(1 - Math.exp(-0.02), within(1e-7));
        assertThat(membraneAfterOneStep(standard.withEulerSteps())).isCloseTo(0.04, within(1e-7));
        assertThat(membraneAfterOneStep(coarse)).isZero();
        assertThat(membraneAfterOneStep(coarse.withResetBySubtraction())).isCloseTo(0.2 - 0.1, within(1e-7));
        assertThat(membraneAfterOneStep(standard.withImpulses().withResetBySubtraction()))
                .isCloseTo(400 * Math.exp(-0.04) - 0.1, within(1e-4));
        assertThat(membraneAfterOneStep(standard.withTimeUnitSeconds(0.5)))
                .isCloseTo(1 - Math.exp(-0.08), within(1e-7));
    }

    private static double membraneAfterOneStep(NirSettings settings) {
        NirFile graph = NirFile.read(Prerequisites.data("nir/lif/lif_norse.nir"), settings);
        Simulation simulation = new Simulation(graph.network(), 1, graph.stepMicros());
        simulation.inject(graph.inputs().get(0), 0, 0);
        simulation.advanceTo(graph.stepMicros());
        return simulation.membrane(graph.network().population("1"), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bias_zero", "noBias_subtract"})
    void brailleWithSubGraphs_isRefusedForItsDanglingEdge(String name) {
        Path file = Prerequisites.data("nir/braille/braille_noDelay_" + name + "_subgraph.nir");

        assertThatThrownBy(() -> NirFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("the edge 'input' -> 'lif' of the sub-graph 'lif1'", "missing node 'lif'");
    }

    @ParameterizedTest
    @CsvSource({
        "current, 60, NIR has no refractory time",
        "conductance, 1, conductances become",
        "adex, 300, NIR has no adaptation",
        "dpi, 20, DPI circuit"
    })
    void roundTrip_keepsEverySpikeAndListsWhatTheNodesLack(String kind, double weight, String loss) {
        NeuronModel model = switch (kind) {
            case "current" -> Lif.currentBased().with(Lif.NOISE_MV, 1);
            case "conductance" ->
                Lif.conductanceBased()
                        .with(
                                Lif.LEAK_NS,
                                IntStream.range(0, CELLS)
                                        .mapToDouble(i -> 8 + i / 10.0)
                                        .toArray());
            case "adex" -> AdEx.model();
            default -> Dpi.model();
        };
        Network network = recurrent(model, weight, 1e-3);
        Path file = folder.resolve("graph.nir");

        assertThat(NirFile.write(file, network)).anyMatch(sentence -> sentence.contains(loss));

        assertThat(spikes(NirFile.read(file).network())).isEqualTo(spikes(network));
    }

    @Test
    void roundTrip_keepsShortTermPlasticityAndOddNames() {
        Network.Builder net = Network.builder(1);
        Population input = net.input("input", INPUTS);
        Population cells = net.population("cells", CELLS, Lif.currentBased());
        net.population("a/b", 1, PLAIN_LIF);
        net.population("a_b", 1, PLAIN_LIF);
        net.population("", 1, PLAIN_LIF);
        net.add(net.projection(input, cells, Receptor.EXCITATORY, ConnectionRule.fanIn(4), 200)
                .with(new ShortTermPlasticity(true, 0.2, 0.05)));
        Network network = net.build();
        Path file = folder.resolve("graph.nir");

        assertThat(NirFile.write(file, network)).anyMatch(sentence -> sentence.contains("short-term plasticity"));

        assertThat(spikes(NirFile.read(file).network())).isEqualTo(spikes(network));
        assertThat(NirFile.read(file, NODES).outputs())
                .map(Population::name)
                .containsExactly("__out", "a_b_2_out", "a_b_out", "cells_out");
    }

    @ParameterizedTest
    @ValueSource(doubles = {5e-3, 10e-3})
    void nodesAlone_keepTheSpikesOfNeuronsThatNirHolds(double inhibitoryTauSeconds) {
        Network network = recurrent(PLAIN_LIF.with(Lif.INHIBITORY_TAU_S, inhibitoryTauSeconds), 60, 1e-3);

        Spikes fromNodes = spikes(NirFile.read(written(network), NODES).network());

        Spikes original = spikes(network);
        for (int neuron = 0; neuron < CELLS; neuron++) {
            assertThat(steps(fromNodes, neuron)).containsExactly(steps(original, neuron), within(1.0));
        }
    }

    private static double[] steps(Spikes spikes, int neuron) {
        return Arrays.stream(spikes.timesMicrosOf(neuron))
                .mapToDouble(micros -> (double) micros / STEP_MICROS)
                .toArray();
    }

    @Test
    void export_isReadByH5pyAndGivesTheSameSpikesInNumpy() throws IOException {
        Network network = recurrent(PLAIN_LIF, 60, 1e-3);
        Path file = written(network);
        Files.write(
                folder.resolve("run.in.csv"),
                IntStream.range(0, STEPS / 4)
                        .mapToObj(step -> Arrays.stream(
                                        INPUT.between((long) step * STEP_MICROS, (step + 1L) * STEP_MICROS)
                                                .counts(INPUTS))
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(",")))
                        .toList());

        String nodes = NirReference.run(folder, "run", file, "run", 1e-4);

        assertThat(nodes).contains("cells CubaLIF 70", "input_to_cells Linear 70 8", "input_to_cells_delay Delay 70");
        double[][] fired = NirReference.numbers(folder.resolve("run.want.csv"), 0);
        Spikes.Builder inNumpy = Spikes.builder();
        for (int step = 0; step < fired.length; step++) {
            for (int neuron = 0; neuron < CELLS; neuron++) {
                if (fired[step][neuron] == 1) {
                    inNumpy.accept((long) step * STEP_MICROS, neuron);
                }
            }
        }
        assertThat(inNumpy.build().size()).isGreaterThan(CELLS / 2);
        assertThat(inNumpy.build()).isEqualTo(spikes(network).between(0, (long) fired.length * STEP_MICROS));
    }

    @Test
    void exportSavedAgain_keepsItsOriginalUntilAWeightChanges() {
        Network network = recurrent(Lif.conductanceBased().with(Lif.INHIBITORY_TAU_S, 0.01), 1, 0);
        Path file = written(network);

        NirReference.run(folder, "resave", file, "same.nir", 1, "changed.nir", 2);

        assertThat(spikes(NirFile.read(folder.resolve("same.nir")).network())).isEqualTo(spikes(network));
        NirFile changed = NirFile.read(folder.resolve("changed.nir"));
        assertThat(changed.notes()).singleElement().asString().contains("the graph has changed");
        assertThat(spikes(changed.network()).size())
                .isGreaterThan(2 * spikes(network).size());
    }

    @Test
    void fileOfVersion1_givesItsNetwork() {
        NirFile graph = NirFile.read(Path.of("src/test/resources/dev/spiketwin/format/nir/version-1.nir"));

        assertThat(graph.notes()).isEmpty();
        assertThat(spikes(graph.network())).isEqualTo(spikes(stored()));
    }

    /** Wired without chance, so that it stays what the fixture holds. */
    private static Network stored() {
        Network.Builder net = Network.builder(1);
        Population input = net.input("input", INPUTS);
        Population cells = net.population("cells", CELLS, Lif.conductanceBased().with(Lif.INHIBITORY_TAU_S, 0.01));
        net.add(net.projection(input, cells, Receptor.EXCITATORY, ConnectionRule.allToAll(), 2)
                .with(new ShortTermPlasticity(true, 0.2, 0.05)));
        net.add(net.projection(cells, cells, Receptor.INHIBITORY, ConnectionRule.oneToOne(), 3)
                .withDelaySeconds(2e-3));
        return net.build();
    }

    @Test
    void importedNetwork_resumesFromASavedStateAndStartsAfresh() {
        Network network = NirFile.read(written(recurrent(PLAIN_LIF.with(Lif.INHIBITORY_TAU_S, 0.01), 60, 1e-3)), NODES)
                .network();
        Simulation first = new Simulation(network, 1);
        first.inject(network.population("input"), INPUT);
        first.advanceTo(50_000);
        Simulation second = new Simulation(network, 1);
        Spikes.Builder fired = Spikes.builder();
        second.record(network.population("cells"), fired);

        second.restoreState(first.saveState());
        second.advanceTo(200_000);
        assertThat(fired.build()).isEqualTo(spikes(network).between(50_000, 200_000));

        fired.clear();
        second.reset(1);
        second.inject(network.population("input"), INPUT);
        second.advanceTo(200_000);
        assertThat(fired.build()).isEqualTo(spikes(network));
    }

    @Test
    void neuronsThatNirLacks_areRefusedByName() {
        Network.Builder net = Network.builder(1);
        net.population("encoders", 2, TimeDifference.model());
        Path file = folder.resolve("graph.nir");

        assertThatThrownBy(() -> NirFile.write(file, net.build()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'encoders'", "TIME_DIFFERENCE");
        assertThat(file).doesNotExist();
    }
}
