package dev.spiketwin.studies.pfeil.learning;

import static dev.spiketwin.studies.pfeil.learning.Tone.FIBRES;
import static dev.spiketwin.studies.pfeil.learning.Tone.OWL;

import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyStdp;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.network.ConnectionRule;
import dev.spiketwin.network.Lif;
import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Receptor;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Bisection;
import java.util.stream.IntStream;

/** A neuron of the nucleus laminaris on the uncalibrated chip, with a synapse from each fibre. Times are the owl's. */
final class LaminarNeuron {
    static final int START_LEVEL = 7;

    // Ours, as is the STDP threshold. The leak gives the published membrane time constant of 0.1 ms.
    static final double SYNAPSE_SECONDS = 75e-6;
    static final double THRESHOLD_PAIRS = 8;

    // The published window falls to half at 0.047 ms.
    private static final double STDP_TAU_SECONDS = 68e-6;

    private static final NeuronModel NEURON =
            Spikey.neuron().with(Lif.LEAK_NS, 100).with(Lif.EXCITATORY_TAU_S, OWL.twinSeconds(SYNAPSE_SECONDS));
    private static final double LEAST_STEP_NS = 0.05;
    private static final double LARGEST_STEP_NS = 2.6;
    private static final int BISECTIONS = 10;

    private final Population fibres;
    private final Population neuron;
    private final Projection synapses;
    private final SpikeyTwin chip;

    private LaminarNeuron(SpikeyTwin.Builder specimen, double stepNanosiemens, boolean plastic) {
        Network.Builder net = Network.builder(0);
        fibres = net.input("fibres", FIBRES);
        neuron = net.population("laminaris", 1, NEURON);
        Projection fixed = net.projection(
                fibres, neuron, Receptor.EXCITATORY, ConnectionRule.allToAll(), START_LEVEL * stepNanosiemens);
        SpikeyStdp rule = SpikeyStdp.ofStepNanosiemens(stepNanosiemens)
                .withTauSeconds(OWL.twinSeconds(STDP_TAU_SECONDS))
                .withThreshold(THRESHOLD_PAIRS);
        synapses = net.add(plastic ? fixed.with(rule) : fixed);
        // Pinned, so that the learning and the frozen network meet the same mismatch.
        chip = specimen.build(SpikeyMapper.oneBlock()
                .withPlaces(neuron, 0)
                .withPlaces(fibres, IntStream.range(0, FIBRES).toArray())
                .withFullScale(fibres, Spikey.TOP_LEVEL * stepNanosiemens)
                .map(net.build()));
    }

    static LaminarNeuron learning(SpikeyTwin.Builder specimen, double stepNanosiemens) {
        return new LaminarNeuron(specimen, stepNanosiemens, true);
    }

    static LaminarNeuron uniform(SpikeyTwin.Builder specimen, double stepNanosiemens) {
        return new LaminarNeuron(specimen, stepNanosiemens, false);
    }

    static LaminarNeuron frozen(SpikeyTwin.Builder specimen, double stepNanosiemens, int[] levels) {
        LaminarNeuron frozen = uniform(specimen, stepNanosiemens);
        frozen.chip.setLevels(frozen.synapses, levels);
        return frozen;
    }

    /** The drivers' weight step at which uniform weights give a rate, by bisection on what the chip does. */
    static double stepForRate(SpikeyTwin.Builder specimen, Spikes input, double seconds, double rateHz, long seed) {
        return Bisection.geometric(
                LEAST_STEP_NS,
                LARGEST_STEP_NS,
                BISECTIONS,
                step -> uniform(specimen, step).listen(input, seconds, seed).size() < rateHz * seconds);
    }

    /** A whole trial. */
    Spikes listen(Spikes input, double seconds, long noiseSeed) {
        start(input, noiseSeed);
        return run(seconds);
    }

    void start(Spikes input, long noiseSeed) {
        chip.reset(noiseSeed);
        chip.inject(fibres, input);
    }

    Spikes run(double seconds) {
        return chip.run(OWL.twinSeconds(seconds)).spikes(neuron);
    }

    int[] levels() {
        return chip.levels(synapses);
    }
}
