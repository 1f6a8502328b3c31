package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronParameter;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.ShortTermPlasticity;
import dev.spiketwin.network.Synapses;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a network asks of the chip, before anything has a place. Neurons are numbered through all populations, and
 * synapses through all projections.
 */
final class Demands {
    // Weights are stored as floats, so one at full scale may lie a rounding error above it.
    static final double WEIGHT_TOLERANCE = 1e-6;

    final Network network;
    final Misfits misfits = new Misfits();
    final Misfits approximations = new Misfits();
    final List<Cell> neurons = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();
    final List<BitSet> targetsOfLine = new ArrayList<>();
    final int[] lineOfSynapse;
    final int[] targetOfSynapse;
    final double delaySeconds;

    /** The chip-wide part of the learning rule, if any row is plastic. */
    @Nullable
    SpikeyStdp stdp;

    private final Ranges ranges = new Ranges(misfits, approximations);
    private final Map<Population, Integer> firstNeurons = new HashMap<>();
    private final Map<Projection, Integer> firstSynapses = new HashMap<>();
    private final Map<Projection, Double> steps = new HashMap<>();
    private final Map<Line, Integer> lineNumbers = new HashMap<>();

    /** The network's populations must all be {@linkplain Ranges#isSupported supported}. */
    Demands(Network network, Map<Population, Double> fullScales) {
        this.network = network;
        for (Population population : network.populations()) {
            if (!population.isInput()) {
                firstNeurons.put(population, neurons.size());
                IntStream.range(0, population.size()).forEach(i -> neurons.add(new Cell(population, i)));
            }
        }
        neurons.forEach(ranges::check);
        delaySeconds = ranges.delaySeconds(network.projections());
        int synapses = 0;
        for (Projection projection : network.projections()) {
            firstSynapses.put(projection, synapses);
            synapses += projection.synapses().size();
            steps.put(projection, fullScale(projection, fullScales) / Spikey.TOP_LEVEL);
        }
        lineOfSynapse = new int[synapses];
        targetOfSynapse = new int[synapses];
        network.projections().forEach(this::add);
    }

    int firstNeuron(Population population) {
        Integer first = firstNeurons.get(population);
        if (first == null) {
            throw new InputException("'" + population + "' is not a population of neurons in this network");
        }
        return first;
    }

    int firstSynapse(Projection projection) {
        return of(firstSynapses, projection);
    }

    double stepNanosiemens(Projection projection) {
        return of(steps, projection);
    }

    private static <T> T of(Map<Projection, T> values, Projection projection) {
        T value = values.get(projection);
        if (value == null) {
            throw new InputException(projection + " is not part of this network");
        }
        return value;
    }

    private double fullScale(Projection projection, Map<Population, Double> given) {
        double limit = Ranges.largestFullScale(projection.receptor());
        double fullScale = projection.learningRule().orElse(null) instanceof SpikeyStdp rule
                ? Spikey.TOP_LEVEL * rule.stepNanosiemens
                : given.containsKey(projection.source())
                        ? given.get(projection.source())
                        : Math.min(limit, largestOfSource(projection));
        if (fullScale > limit) {
            misfits.add(projection + " has a full scale of " + fullScale + " nS; a driver gives at most " + limit);
        }
        double largest = largestWeight(projection.synapses());
        if (largest > fullScale * (1 + WEIGHT_TOLERANCE)) {
            misfits.add(projection + " has a weight of " + (float) largest + " nS; its drivers' top level is "
                    + (float) fullScale + " nS");
        }
        return fullScale;
    }

    // A neuron's static projections all pass through one driver, and so share its scale.
    private double largestOfSource(Projection projection) {
        double largest = network.projections().stream()
                .filter(other -> other.source() == projection.source() && other.receptor() == projection.receptor())
                .filter(other -> other.learningRule().isEmpty())
                .mapToDouble(other -> largestWeight(other.synapses()))
                .max()
                .orElse(0);
        return largest > 0 ? largest : Ranges.usualFullScale(projection.receptor());
    }

    private static double largestWeight(Synapses synapses) {
        return IntStream.range(0, synapses.size())
                .mapToDouble(synapses::weight)
                .max()
                .orElse(0);
    }

    private void add(Projection projection) {
        ShortTermPlasticity shortTerm = projection
                .shortTermPlasticity()
                .map(wanted -> ranges.nearest(projection, wanted))
                .orElse(null);
        Double threshold = stdpThreshold(projection);
        NeuronParameter tau = projection.receptor().isExcitatory() ? Lif.EXCITATORY_TAU_S : Lif.INHIBITORY_TAU_S;
        double step = stepNanosiemens(projection);
        int firstTarget = firstNeuron(projection.target());
        int first = firstSynapse(projection);
        Synapses synapses = projection.synapses();
        for (int source = 0; source < synapses.sourceCount(); source++) {
            Cell sender = new Cell(projection.source(), source);
            int line = -1;
            for (int synapse = synapses.firstOf(source); synapse < synapses.firstOf(source + 1); synapse++) {
                int target = firstTarget + synapses.target(synapse);
                double tauSeconds = neurons.get(target).value(tau);
                if (line < 0 || lines.get(line).tauSeconds() != tauSeconds) {
                    line = numberOf(new Line(sender, projection.receptor(), tauSeconds, step, shortTerm, threshold));
                }
                connect(projection, first + synapse, line, target);
            }
        }
    }

    private void connect(Projection projection, int synapse, int line, int target) {
        if (targetsOfLine.get(line).get(target)) {
            misfits.add(
                    projection,
                    "twice",
                    projection + " joins " + lines.get(line).source() + " to " + neurons.get(target)
                            + " a second time; a driver has one synapse on each neuron");
        }
        targetsOfLine.get(line).set(target);
        lineOfSynapse[synapse] = line;
        targetOfSynapse[synapse] = target;
    }

    private int numberOf(Line line) {
        return lineNumbers.computeIfAbsent(line, added -> {
            lines.add(added);
            targetsOfLine.add(new BitSet());
            return lines.size() - 1;
        });
    }

    private @Nullable Double stdpThreshold(Projection projection) {
        LearningRule wanted = projection.learningRule().orElse(null);
        if (!(wanted instanceof SpikeyStdp rule)) {
            if (wanted != null) {
                misfits.add(projection + " has a learning rule that the chip lacks; expected a SpikeyStdp");
            }
            return null;
        }
        if (stdp == null) {
            stdp = rule;
        } else if (!stdp.sharesControllerWith(rule)) {
            misfits.add(projection + " differs from an earlier one in its STDP time constant or look-up tables; the"
                    + " chip has one of each");
        }
        return rule.threshold;
    }
}
