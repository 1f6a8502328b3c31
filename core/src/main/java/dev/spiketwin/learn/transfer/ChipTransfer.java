package dev.spiketwin.learn.transfer;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.GeneratorAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.RoutingTable;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.device.dynapse.recording.Recording;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.EchoStateNetwork;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Reservoir transfer onto the DYNAP-SE (Liu 2019, 4.2). The spike generator plays noise to the student and, to each
 * pool, the state of one unit of a teacher that hears the same noise. Each neuron is then wired to those others whose
 * recorded spikes add up to what the generator sent it, with one CAM for each. Nothing but spikes is read from the chip.
 *
 * <pre>{@code
 * ChipStudent student = ChipStudent.standard(calibration, 64, 4, 0.1);
 * HeldNoise noise = HeldNoise.of(seed, 30, 0.1, 100);
 * DynapseConfig wired = ChipTransfer.of(Teachers.window(64, 1, 8, seed), student, noise, calibration)
 *         .runOn(DynapseTwin.builder().calibration(calibration).chipSeed(7));
 * }</pre>
 *
 * With a real board, load {@link #teachingConfig}, play {@link #teachingStimulus} and give the recording to {@link #fit}.
 */
public final class ChipTransfer {
    /** Each neuron takes this many CAMs' worth of excitation, and as much inhibition, from neurons at the resting rate. */
    private static final double MEAN_CAMS = 26;
    /** Bounds that mean for strong synapses, in firing charges a second. */
    private static final double MAX_MEAN_DRIVE = 1600;

    private static final double LEAST_RATE_HZ = 10;
    /** The standard deviation of the net current over the mean of either part. */
    private static final double SWING = 0.35;
    /** Several CAMs for each teaching source average out their mismatch and spare the generator. */
    private static final int MAX_TEACHING_CAMS = 8;

    private static final double TEACHING_RATE_HZ = 80;
    private static final int MAX_INPUT_CAMS = 16;
    /** Each neuron chooses among its own share of the others, so that a pool does not make one error many times. */
    private static final double CANDIDATE_SHARE = 0.6;

    private static final List<NeuronAddress> INPUTS = List.of(Markers.UP, Markers.DOWN);
    private static final int MAX_POOLS = (NeuronAddress.NEURONS_PER_CHIP - NeuronAddress.NEURONS_PER_CORE) / 2;

    private final ChipStudent student;
    private final HeldNoise noise;
    private final TeacherRun teacher;
    private final double tauSeconds;
    private final double inhibitoryWeight;
    private final double meanHz;

    private ChipTransfer(EchoStateNetwork network, ChipStudent student, HeldNoise noise, BiasSolver core) {
        this.student = student;
        this.noise = noise;
        teacher = new TeacherRun(network, noise);
        tauSeconds = core.synapseTauSeconds(student.excitation());
        double strength = Require.positive("the recurrent excitation's strength", core.strength(student.excitation()));
        inhibitoryWeight =
                Require.positive("the recurrent inhibition's strength", core.strength(student.inhibition())) / strength;
        meanHz = Math.min(MEAN_CAMS * Math.max(LEAST_RATE_HZ, core.restingRateHz()), MAX_MEAN_DRIVE / strength);
    }

    /**
     * Prepares the lesson.
     *
     * @param teacher with one input, a unit for each pool, and steps of 10 ms; see {@link Teachers}
     * @param noise at least 5 s, with spike rates like those of the input that the reservoir is meant for
     * @param calibration tells the typical time constant and strengths that the student's biases give
     */
    public static ChipTransfer of(
            EchoStateNetwork teacher, ChipStudent student, HeldNoise noise, Calibration calibration) {
        int pools = Require.inRange("the pool count", student.pools().size(), 1, MAX_POOLS);
        if (teacher.inputCount() != 1 || teacher.unitCount() != pools) {
            throw new InputException("the teacher has " + teacher.inputCount() + " inputs and " + teacher.unitCount()
                    + " units; expected 1 input and " + pools + " units, one for each pool");
        }
        TeacherRun.requireLongEnough(noise);
        return new ChipTransfer(teacher, student, noise, BiasSolver.of(calibration, student.coreBiases()));
    }

    /** The student with the generator in place of its recurrent sources. */
    public DynapseConfig teachingConfig() {
        List<Connection> lines = new ArrayList<>();
        for (int pool = 0; pool < teacher.unitCount(); pool++) {
            for (NeuronAddress neuron : student.pools().get(pool)) {
                lines.add(new Connection(teachingSource(pool, 1), student.excitation(), teachingCams(1), neuron));
                lines.add(new Connection(teachingSource(pool, -1), student.inhibition(), teachingCams(-1), neuron));
            }
        }
        return student.configWith(lines);
    }

    /** The noise and the teacher's states. */
    public Stimulus teachingStimulus() {
        Spikes.Builder events = Spikes.builder();
        for (int pool = 0; pool < teacher.unitCount(); pool++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                IntToDoubleFunction wanted = wantedHz(pool, sign);
                double perEvent = teachingCams(sign) * weight(sign);
                RateCoder.positive(
                        frame -> wanted.applyAsDouble(frame) / perEvent,
                        teacher.frames,
                        TeacherRun.FRAME_MICROS,
                        (double) pool / teacher.unitCount(),
                        GeneratorAddress.of(teachingSource(pool, sign)).code(),
                        events);
            }
        }
        return noise.stimulus().with(Stimulus.of(events.build()));
    }

    /** The excitation (sign 1) or inhibition (-1) of a pool by frame, in excitatory CAM events a second. */
    private IntToDoubleFunction wantedHz(int pool, int sign) {
        IntToDoubleFunction drive = teacher.drive(pool, tauSeconds);
        return frame -> Math.max(0, meanHz * (1 + 0.5 * sign * SWING * drive.applyAsDouble(frame)));
    }

    private double weight(int sign) {
        return sign > 0 ? 1 : inhibitoryWeight;
    }

    private int teachingCams(int sign) {
        return (int) Math.max(1, Math.min(MAX_TEACHING_CAMS, meanHz / weight(sign) / TEACHING_RATE_HZ));
    }

    /** The tags of the student's own neurons, which send nothing yet. */
    private static NeuronAddress teachingSource(int pool, int sign) {
        int index = 2 * pool + (sign > 0 ? 0 : 1);
        return NeuronAddress.virtual(
                1 + index / NeuronAddress.NEURONS_PER_CORE, index % NeuronAddress.NEURONS_PER_CORE);
    }

    /** Teaches a twin and fits its spikes. The result suits that specimen best. */
    public DynapseConfig runOn(DynapseTwin.Builder specimen) {
        DynapseTwin twin = specimen.build(teachingConfig());
        twin.inject(teachingStimulus().events());
        return fit(twin.advanceTo(noise.durationMicros()));
    }

    /**
     * The wired student, within every neuron's 64 CAMs.
     *
     * @param recorded addressed by {@link NeuronAddress#index} and timed from the start of the teaching stimulus
     */
    public DynapseConfig fit(Spikes recorded) {
        List<NeuronAddress> neurons = student.neurons();
        Spikes own = Recording.of(recorded).spikesOf(neurons).between(0, noise.durationMicros());
        if (own.isEmpty()) {
            throw new InputException("the student's neurons have no spike in the first " + noise.durationMicros()
                    + " us; expected a recording that is timed from the start of the teaching stimulus");
        }
        List<NeuronAddress> sources =
                Stream.concat(neurons.stream(), INPUTS.stream()).toList();
        Spikes all = Spikes.merge(List.of(own, noise.spikes().mapAddresses(input -> neurons.size() + input)));
        SynapticTraces traces = new SynapticTraces(teacher.frames, tauSeconds);
        TernaryFit fit = new TernaryFit(traces.of(all, sources.size()), inhibitoryWeight);
        RoutingTable taken = student.config().routing();
        List<Connection> lines = new ArrayList<>();
        for (int pool = 0; pool < teacher.unitCount(); pool++) {
            TernaryFit.Target target = fit.target(traces.of(wantedHz(pool, 1)), traces.of(wantedHz(pool, -1)));
            for (NeuronAddress neuron : student.pools().get(pool)) {
                int[] cams = fit.solve(
                        target, camLimits(sources, neuron), Connection.CAMS_PER_NEURON - taken.camsUsed(neuron));
                for (int source = 0; source < cams.length; source++) {
                    if (cams[source] != 0) {
                        SynapseType type = cams[source] > 0 ? student.excitation() : student.inhibition();
                        lines.add(new Connection(sources.get(source), type, Math.abs(cams[source]), neuron));
                    }
                }
            }
        }
        return student.configWith(lines);
    }

    private static int[] camLimits(List<NeuronAddress> sources, NeuronAddress target) {
        RandomStream random = Seeds.random(target.index(), "transfer candidates");
        int[] limits = new int[sources.size()];
        for (int i = 0; i < limits.length; i++) {
            NeuronAddress source = sources.get(i);
            boolean candidate = random.nextDouble() < CANDIDATE_SHARE && !source.equals(target);
            limits[i] = source.isVirtual() ? MAX_INPUT_CAMS : candidate ? 1 : 0;
        }
        return limits;
    }

    /**
     * The random reservoir to compare a transferred one with. Biases, input and each neuron's CAMs of each type stay as
     * they are; only the recurrent sources are drawn anew.
     */
    public DynapseConfig shuffled(DynapseConfig transferred, long seed) {
        RandomStream random = Seeds.random(seed, "shuffled reservoir");
        List<NeuronAddress> neurons = student.neurons();
        Set<NeuronAddress> own = Set.copyOf(neurons);
        List<Connection> lines = new ArrayList<>();
        for (Connection line : transferred.connections()) {
            NeuronAddress source =
                    own.contains(line.source()) ? neurons.get(random.nextInt(neurons.size())) : line.source();
            lines.add(new Connection(source, line.type(), line.cams(), line.target()));
        }
        return new DynapseConfig(lines, transferred.biases());
    }
}
