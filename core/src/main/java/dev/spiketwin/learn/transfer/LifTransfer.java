package dev.spiketwin.learn.transfer;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.engine.Simulation;
import dev.spiketwin.internal.Require;
import dev.spiketwin.internal.Vectors;
import dev.spiketwin.learn.EchoStateNetwork;
import dev.spiketwin.learn.LinearReadout;
import dev.spiketwin.learn.Ridge;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.network.Synapses;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Reservoir transfer onto ideal leaky integrate-and-fire neurons (Liu 2019, 4.1.3). Each neuron is fed one unit of the
 * teacher as a current. Ridge regression then finds the weights by which the neurons' own spikes and the input's give
 * that current (his equation 4.4). Immutable.
 */
public final class LifTransfer {
    /** The population that takes {@link HeldNoise#spikes}, or any other UP and DOWN spikes. */
    public static final String INPUT = "input";

    public static final String RESERVOIR = "reservoir";

    private static final int INPUTS = 2;
    // The default neuron's rheobase is 100 pA, so nearly all neurons fire all the time.
    private static final double LEAST_BIAS_PICOAMPS = 130;
    private static final double BIAS_SPREAD_PICOAMPS = 80;
    private static final double TEACHING_PICOAMPS = 50;
    /** The engine takes spikes, not currents; this many a second make a smooth current. */
    private static final double TEACHING_RATE_HZ = 500;

    private static final double RELATIVE_PENALTY = 0.01;
    private static final int STEP_MICROS = 1000;

    private final double tauSeconds;
    private final double[] biasesPicoamps;
    /** A row for each neuron, with a column for each neuron and then for each input. */
    private final double[][] weightsPicoamps;

    private LifTransfer(double tauSeconds, double[] biasesPicoamps, double[][] weightsPicoamps) {
        this.tauSeconds = tauSeconds;
        this.biasesPicoamps = biasesPicoamps;
        this.weightsPicoamps = weightsPicoamps;
    }

    /**
     * Teaches a student with a neuron for each unit of the teacher.
     *
     * @param teacher with one input and steps of 10 ms; see {@link Teachers}
     * @param noise at least 5 s
     * @param seed draws the neurons' constant currents
     */
    public static LifTransfer of(EchoStateNetwork teacher, HeldNoise noise, double synapseTauSeconds, long seed) {
        Require.inRange("the teacher's input count", teacher.inputCount(), 1, 1);
        Require.inRange("the synaptic time constant", synapseTauSeconds, 1e-3, 10);
        TeacherRun.requireLongEnough(noise);
        TeacherRun run = new TeacherRun(teacher, noise);
        int size = run.unitCount();
        RandomStream random = Seeds.random(seed, "student biases");
        double[] biases = new double[size];
        Arrays.setAll(biases, unused -> LEAST_BIAS_PICOAMPS + BIAS_SPREAD_PICOAMPS * random.nextDouble());

        Spikes taught = teach(run, model(synapseTauSeconds, biases), synapseTauSeconds);
        Spikes sources = Spikes.merge(List.of(taught, noise.spikes().mapAddresses(input -> size + input)));
        LinearReadout currents = regress(run, sources, synapseTauSeconds);
        double[][] weights = new double[size][];
        for (int neuron = 0; neuron < size; neuron++) {
            biases[neuron] += currents.intercept(neuron);
            weights[neuron] = Arrays.stream(currents.weights(neuron))
                    .map(picoampsPerHz -> picoampsPerHz / synapseTauSeconds)
                    .toArray();
        }
        return new LifTransfer(synapseTauSeconds, biases, weights);
    }

    private static NeuronModel model(double tauSeconds, double[] biasesPicoamps) {
        return Lif.currentBased()
                .with(Lif.EXCITATORY_TAU_S, tauSeconds)
                .with(Lif.INHIBITORY_TAU_S, tauSeconds)
                .with(Lif.BIAS_PA, biasesPicoamps);
    }

    private static Spikes teach(TeacherRun run, NeuronModel model, double tauSeconds) {
        int size = run.unitCount();
        Network.Builder net = Network.builder(0);
        Population teacher = net.input("teacher", 2 * size);
        Population student = net.population(RESERVOIR, size, model);
        double weight = TEACHING_PICOAMPS / (TEACHING_RATE_HZ * tauSeconds);
        net.connect(
                teacher, student, Receptor.EXCITATORY, ConnectionRule.oneToOne().fromSources(0, size), weight);
        net.connect(
                teacher, student, Receptor.INHIBITORY, ConnectionRule.oneToOne().fromSources(size, 2 * size), weight);
        Spikes.Builder lesson = Spikes.builder();
        for (int unit = 0; unit < size; unit++) {
            IntToDoubleFunction drive = run.drive(unit, tauSeconds);
            IntToDoubleFunction rateHz = frame -> TEACHING_RATE_HZ * drive.applyAsDouble(frame);
            RateCoder.signed(rateHz, run.frames, TeacherRun.FRAME_MICROS, unit, size + unit, lesson);
        }
        Simulation simulation = new Simulation(net.build(), 0, STEP_MICROS);
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(student, spikes);
        simulation.inject(teacher, lesson.build());
        simulation.advanceTo(run.frames * TeacherRun.FRAME_MICROS);
        return spikes.build();
    }

    private static LinearReadout regress(TeacherRun run, Spikes sources, double tauSeconds) {
        int size = run.unitCount();
        SynapticTraces traces = new SynapticTraces(run.frames, tauSeconds);
        double[][] wanted = new double[size][];
        for (int unit = 0; unit < size; unit++) {
            IntToDoubleFunction drive = run.drive(unit, tauSeconds);
            wanted[unit] = traces.of(frame -> TEACHING_PICOAMPS * drive.applyAsDouble(frame));
        }
        double[][] features = Vectors.transposed(traces.of(sources, size + INPUTS));
        double[][] targets = Vectors.transposed(wanted);
        Ridge ridge = new Ridge(size + INPUTS, size);
        for (int row = 0; row < features.length; row++) {
            ridge.add(features[row], targets[row]);
        }
        return ridge.solve(RELATIVE_PENALTY * ridge.meanFeatureScatter());
    }

    /** The random reservoir to compare with: each neuron keeps its recurrent weights, but takes them from other sources. */
    public LifTransfer shuffled(long seed) {
        RandomStream random = Seeds.random(seed, "shuffled reservoir");
        double[][] shuffled = Arrays.stream(weightsPicoamps)
                .map(row -> shuffledStart(row, random.permutation(weightsPicoamps.length)))
                .toArray(double[][]::new);
        return new LifTransfer(tauSeconds, biasesPicoamps, shuffled);
    }

    /** The student, with the populations {@link #INPUT} and {@link #RESERVOIR}. */
    public Network network() {
        Network.Builder net = Network.builder(0);
        Population input = net.input(INPUT, INPUTS);
        Population student = net.population(RESERVOIR, biasesPicoamps.length, model(tauSeconds, biasesPicoamps));
        for (Receptor receptor : List.of(Receptor.EXCITATORY, Receptor.INHIBITORY)) {
            net.add(Projection.of(student, student, receptor, synapses(0, student.size(), receptor)));
            net.add(Projection.of(input, student, receptor, synapses(student.size(), INPUTS, receptor)));
        }
        return net.build();
    }

    private Synapses synapses(int firstColumn, int columns, Receptor receptor) {
        Synapses.Builder synapses = Synapses.builder(columns, weightsPicoamps.length);
        for (int target = 0; target < weightsPicoamps.length; target++) {
            for (int source = 0; source < columns; source++) {
                double weight = weightsPicoamps[target][firstColumn + source] * (receptor.isExcitatory() ? 1 : -1);
                if (weight > 0) {
                    synapses.add(source, target, weight);
                }
            }
        }
        return synapses.build();
    }

    /** The student's answer, from rest, to UP and DOWN spikes. */
    public Spikes respond(Spikes input, long durationMicros) {
        Network network = network();
        Simulation simulation = new Simulation(network, 0, STEP_MICROS);
        Spikes.Builder spikes = Spikes.builder();
        simulation.record(network.population(RESERVOIR), spikes);
        simulation.inject(network.population(INPUT), input);
        simulation.advanceTo(durationMicros);
        return spikes.build();
    }

    /** Reorders a row's recurrent weights, and leaves the input weights behind them in place. */
    private static double[] shuffledStart(double[] row, int[] order) {
        return IntStream.range(0, row.length)
                .mapToDouble(i -> row[i < order.length ? order[i] : i])
                .toArray();
    }
}
