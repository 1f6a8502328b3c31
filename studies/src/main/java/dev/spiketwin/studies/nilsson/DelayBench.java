package dev.spiketwin.studies.nilsson;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.DelayElement;
import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.MembraneTrace;
import dev.spiketwin.circuit.NilssonBiases;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The oscilloscope experiments of Papers A and B, on one specimen. The study and the fit share them. */
record DelayBench(Calibration calibration, long chipSeed, long seed) {
    /** Stands for the answer of LN2 to a sound pulse. */
    static final SpikePattern BURST = SpikePattern.of(Spikes.of(0, 0, 6667, 13_333, 20_000));

    static final SpikePattern ONE_SPIKE = SpikePattern.ofMillis(0);

    DynapseTwin.Builder chip() {
        return DynapseTwin.builder().calibration(calibration).chipSeed(chipSeed);
    }

    List<MembraneTrace> burstOnCore() {
        return DelayElement.of(NilssonBiases.DELAY).traces(chip(), BURST, seed);
    }

    List<MembraneTrace> oneSpikeOnCore() {
        return DelayElement.of(NilssonBiases.ONE_SPIKE_DELAY).traces(chip(), ONE_SPIKE, seed);
    }

    /** The tunable element at two fine weights, on the first neurons of a core. */
    List<MembraneTrace> tuned(int inhibition, int excitation, int neurons) {
        CoreBiases biases = NilssonBiases.TUNABLE_DELAY
                .with(Bias.PS_WEIGHT_INH_F_N, 0, inhibition)
                .with(Bias.PS_WEIGHT_EXC_S_N, 0, excitation);
        return new DetectorBank(chip(), PatternDetector.delays(biases, 1).onFirstNeurons(neurons)).scope(BURST, seed);
    }

    /** For each of the first neurons, its answers to one spike through distinct random pairs of CAM slots. */
    List<List<MembraneTrace>> oneSpikeOnSlots(int neurons, int pairs) {
        List<PatternDetector> elements =
                PatternDetector.delays(NilssonBiases.ONE_SPIKE_DELAY, 1).onFirstNeurons(neurons);
        DetectorBank bank = new DetectorBank(chip(), elements);
        List<List<MembraneTrace>> byNeuron = elements.stream()
                .<List<MembraneTrace>>map(unused -> new ArrayList<>())
                .toList();
        int trial = 0;
        for (List<Integer> slots : slotPairs(pairs)) {
            bank.load(elements.stream().map(element -> element.withSlots(slots)).toList());
            List<MembraneTrace> traces = bank.scope(ONE_SPIKE, Seeds.derive(seed, trial++));
            for (int neuron = 0; neuron < neurons; neuron++) {
                byNeuron.get(neuron).add(traces.get(neuron));
            }
        }
        return byNeuron;
    }

    private Set<List<Integer>> slotPairs(int count) {
        RandomStream random = Seeds.random(seed, "slot pairs");
        Set<List<Integer>> pairs = new LinkedHashSet<>();
        while (pairs.size() < count) {
            int excitatory = random.nextInt(Connection.CAMS_PER_NEURON);
            int inhibitory = random.nextInt(Connection.CAMS_PER_NEURON);
            if (excitatory != inhibitory) {
                pairs.add(List.of(excitatory, inhibitory));
            }
        }
        return pairs;
    }

    static double inhibitionMillis(MembraneTrace trace) {
        return 1e3 * trace.inhibitionSeconds();
    }

    static double excitationMillis(MembraneTrace trace) {
        return 1e3 * trace.excitationSeconds();
    }

    static double onsetDelayMillis(MembraneTrace trace) {
        return 1e3 * trace.onsetDelaySeconds();
    }

    static double peakDelayMillis(MembraneTrace trace) {
        return 1e3 * trace.peakDelaySeconds();
    }
}
