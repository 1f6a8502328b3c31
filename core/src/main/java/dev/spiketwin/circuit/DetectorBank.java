package dev.spiketwin.circuit;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.internal.NeuronPositions;
import dev.spiketwin.internal.Require;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * Copies of one detector on different neurons of a core, each with its own slots, which all hear every pattern at once.
 * Results are in the order of the detectors. Not thread-safe.
 */
public final class DetectorBank {
    private final TrialRunner runner;
    private List<PatternDetector> detectors;
    private NeuronPositions outputs;

    public DetectorBank(DynapseTwin.Builder chip, List<PatternDetector> detectors) {
        runner = new TrialRunner(chip, config(detectors));
        this.detectors = List.copyOf(detectors);
        outputs = new NeuronPositions(neurons());
    }

    /** Replaces the detectors, which costs far less than a new bank. */
    public void load(List<PatternDetector> newDetectors) {
        runner.load(config(newDetectors));
        detectors = List.copyOf(newDetectors);
        outputs = new NeuronPositions(neurons());
    }

    private static DynapseConfig config(List<PatternDetector> detectors) {
        if (detectors.isEmpty()) {
            throw new InputException("a bank needs at least one detector");
        }
        PatternDetector first = detectors.get(0);
        Set<NeuronAddress> taken = new HashSet<>();
        for (PatternDetector detector : detectors) {
            if (!detector.neuron().coreAddress().equals(first.neuron().coreAddress())
                    || !detector.biases().equals(first.biases())
                    || !detector.inputs().equals(first.inputs())) {
                throw new InputException("the detectors on " + first.neuron() + " and " + detector.neuron()
                        + " differ in core, biases or inputs; in a bank only neurons and slots may differ");
            }
            if (!taken.add(detector.neuron())) {
                throw new InputException("two detectors are on " + detector.neuron() + "; each needs its own neuron");
            }
        }
        return new DynapseConfig(
                detectors.stream().flatMap(each -> each.connections().stream()).toList(),
                first.config().biases());
    }

    public List<PatternDetector> detectors() {
        return detectors;
    }

    private List<NeuronAddress> neurons() {
        return detectors.stream().map(PatternDetector::neuron).toList();
    }

    /** How often each detector fires in one trial. */
    public int[] spikeCounts(SpikePattern pattern, long noiseSeed) {
        return outputs.counts(runner.run(detectors.get(0).events(pattern), noiseSeed));
    }

    /** The share of trials in which each detector fires, with the pattern {@linkplain SpikePattern#jittered jittered}. */
    public double[] firingShares(SpikePattern pattern, double jitterSeconds, int trials, long seed) {
        return means(pattern, jitterSeconds, trials, seed, count -> Math.min(1, count));
    }

    /** The mean number of spikes of each detector. */
    public double[] meanSpikes(SpikePattern pattern, double jitterSeconds, int trials, long seed) {
        return means(pattern, jitterSeconds, trials, seed, count -> count);
    }

    private double[] means(SpikePattern pattern, double jitter, int trials, long seed, IntToDoubleFunction response) {
        double[] sums = new double[detectors.size()];
        for (int trial = 0; trial < Require.inRange("the number of trials", trials, 1, Contest.MAX_TRIALS); trial++) {
            long trialSeed = Seeds.derive(seed, trial);
            int[] counts = spikeCounts(pattern.jittered(jitter, trialSeed), trialSeed);
            Arrays.setAll(sums, i -> sums[i] + response.applyAsDouble(counts[i]));
        }
        return Arrays.stream(sums).map(sum -> sum / trials).toArray();
    }

    /** Each detector's membrane in one trial. */
    public List<MembraneTrace> scope(SpikePattern pattern, long noiseSeed) {
        return runner.scope(detectors.get(0).events(pattern), noiseSeed, neurons());
    }
}
