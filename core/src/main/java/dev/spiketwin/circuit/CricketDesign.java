package dev.spiketwin.circuit;

import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.internal.Require;
import dev.spiketwin.spike.Spikes;

/**
 * Biases of a cricket circuit in which LN3 decides. It samples its rebound as the second pulse begins, in the few
 * milliseconds before LN2 answers that pulse and inhibits it again. LN4 passes its spike on.
 */
final class CricketDesign {
    private static final double SHORTEST_GAP_SECONDS = 5e-3;
    private static final double LONGEST_GAP_SECONDS = 1;
    private static final double INPUT_TAU_SECONDS = 1e-3;
    private static final double LN2_MEMBRANE_TAU_SECONDS = 3e-3;
    private static final double LN2_REFRACTORY_SECONDS = 1.5e-3;
    private static final int LN2_SPIKES = 5;
    private static final double LN3_MEMBRANE_TAU_SECONDS = 2e-3;

    /** The rebound's share of what fires LN3. The larger it is, the less the input's jitter matters. */
    private static final double REBOUND_SHARE = 0.7;

    /** Enough to keep LN4 from firing at a stray event, too little to stop a spike of LN3. */
    private static final double LN4_INHIBITION = 0.3;

    private final TypicalNeuron neuron;

    CricketDesign(TypicalNeuron neuron) {
        this.neuron = neuron;
    }

    CricketCircuit forGap(double gapSeconds) {
        Require.inRange("the gap in seconds", gapSeconds, SHORTEST_GAP_SECONDS, LONGEST_GAP_SECONDS);
        BiasSolver counter = neuron.core(LN2_MEMBRANE_TAU_SECONDS, LN2_REFRACTORY_SECONDS);
        CoreBiases ln2 = withInput(
                counter,
                TypicalNeuron.leastStrength(strength -> burst(withInput(counter, strength)).length >= LN2_SPIKES));
        CoreBiases ln4 = neuron.relay()
                .withSynapse(SynapseType.FAST_INHIBITORY, 5e-3, LN4_INHIBITION)
                .biases();
        BiasSolver ln3 = BiasSolver.of(neuron.calibration(), rebound(burst(ln2), gapSeconds));
        Song song = Song.doublePulse(gapSeconds);
        double input = TypicalNeuron.leastStrength(strength ->
                spikes(CricketCircuit.of(ln2, withInput(ln3, strength), ln4), Cell.LN3, song).length > 0);
        return CricketCircuit.of(ln2, withInput(ln3, input), ln4);
    }

    // The rebound is to peak when LN2 begins to answer the second pulse.
    private CoreBiases rebound(long[] burstMicros, double gapSeconds) {
        SpikePattern burst = SpikePattern.of(Spikes.of(0, burstMicros));
        long pulseMicros = (Song.SPIKES_PER_PULSE - 1) * Song.INTERVAL_MICROS;
        double afterBurst = gapSeconds + (pulseMicros + burstMicros[0] - burstMicros[burstMicros.length - 1]) / 1e6;
        return new ReboundDesign(neuron, burst, LN3_MEMBRANE_TAU_SECONDS, REBOUND_SHARE).peakingAfter(afterBurst);
    }

    private static CoreBiases withInput(BiasSolver core, double strength) {
        return core.withSynapse(SynapseType.FAST_EXCITATORY, INPUT_TAU_SECONDS, strength)
                .biases();
    }

    private long[] burst(CoreBiases ln2) {
        return spikes(CricketCircuit.of(ln2, CoreBiases.SILENT, CoreBiases.SILENT), Cell.LN2, Song.LONE_PULSE);
    }

    private long[] spikes(CricketCircuit circuit, Cell cell, Song song) {
        return new TrialRunner(neuron.chip(), circuit.config())
                .run(song.events(0), 0)
                .timesMicrosOf(circuit.neuron(cell).index());
    }
}
