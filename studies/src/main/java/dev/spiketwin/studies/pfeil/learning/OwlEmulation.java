package dev.spiketwin.studies.pfeil.learning;

import dev.spiketwin.Seeds;
import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.List;

/** Ten seconds of learning on one set of delays, and the control without STDP at the same rate. Times are the owl's. */
final class OwlEmulation {
    static final double SECONDS = 10;
    static final int READINGS = 40;

    // Ours. The thesis says only that the rate starts low; it sets the gain so that learning ends near 1 kHz.
    static final double START_HZ = 20;

    private static final double PROBE_SECONDS = 0.25;
    private static final double MEASURED_SECONDS = 1;

    final Tone tone;
    final double[] ratesHz = new double[READINGS];
    final List<int[]> levelHistory = new ArrayList<>();
    final Condition learned;
    final Condition control;

    private final double usualSpikeSeconds;

    /** A neuron with fixed weights, and its response to the tone from straight ahead. */
    record Condition(LaminarNeuron neuron, Spikes response) {
        double rateHz() {
            return response.size() / MEASURED_SECONDS;
        }

        double vectorStrength() {
            return response.isEmpty() ? 0 : SpikeStatistics.vectorStrength(response, Tone.TWIN_HZ);
        }
    }

    OwlEmulation(SpikeyTwin.Builder specimen, long seed) {
        tone = Tone.withRandomDelays(seed);
        Spikes probe = tone.spikes(PROBE_SECONDS, Seeds.derive(seed, "probe"));
        double step = LaminarNeuron.stepForRate(specimen, probe, PROBE_SECONDS, START_HZ, seed);
        learn(LaminarNeuron.learning(specimen, step), seed);
        long testSeed = Seeds.derive(seed, "test");
        Spikes test = tone.spikes(MEASURED_SECONDS, testSeed);
        learned = condition(LaminarNeuron.frozen(specimen, step, finalLevels()), test, testSeed);
        usualSpikeSeconds = Tone.meanPhase(learned.response()) * Tone.PERIOD_SECONDS;
        double matchedStep = LaminarNeuron.stepForRate(specimen, probe, PROBE_SECONDS, learned.rateHz(), seed);
        control = condition(LaminarNeuron.uniform(specimen, matchedStep), test, testSeed);
    }

    private static Condition condition(LaminarNeuron neuron, Spikes input, long seed) {
        return new Condition(neuron, neuron.listen(input, MEASURED_SECONDS, seed));
    }

    private void learn(LaminarNeuron neuron, long seed) {
        neuron.start(tone.spikes(SECONDS, seed), seed);
        levelHistory.add(neuron.levels());
        for (int reading = 0; reading < READINGS; reading++) {
            ratesHz[reading] = neuron.run(SECONDS / READINGS).size() * READINGS / SECONDS;
            levelHistory.add(neuron.levels());
        }
    }

    int[] finalLevels() {
        return levelHistory.get(READINGS);
    }

    /** How long after the neuron's usual spike a fibre's spikes arrive, with whole periods kept. */
    double relativeDelaySeconds(int fibre) {
        return tone.delaySeconds(fibre) + Tone.OWL.modelSeconds(Spikey.DELAY_SECONDS) - usualSpikeSeconds;
    }
}
