package dev.spiketwin.circuit;

import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasSolver;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.CoreBiases;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.EventCounts;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.spike.SpikeSink;
import dev.spiketwin.spike.Spikes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shows short stimuli to a twin, each to circuits at rest, and listens for as long as their time constants ask. It
 * stands for the half second that an experimenter leaves between trials, without simulating it. Not thread-safe.
 */
public final class TrialRunner {
    private static final double LONGEST_WAIT_SECONDS = 5;

    /** Below this, a constant input does not lift the membrane from its floor. */
    private static final double LEAST_DC_PICOAMPS = 0.2;

    private final DynapseTwin twin;
    private double settlingSeconds;
    private long listeningMicros;

    /** The builder chooses the specimen, calibration and temperature. Its noise seed plays no part. */
    public TrialRunner(DynapseTwin.Builder chip, DynapseConfig config) {
        twin = chip.build(config);
        findWaits(config);
    }

    /** Changes the configuration, which costs far less than a new runner. */
    public void load(DynapseConfig config) {
        twin.configure(config);
        findWaits(config);
    }

    private void findWaits(DynapseConfig config) {
        Map<CoreAddress, Set<SynapseType>> used = new HashMap<>();
        for (Connection connection : config.connections()) {
            if (!connection.source().equals(PatternDetector.FILLER)) {
                used.computeIfAbsent(connection.target().coreAddress(), unused -> EnumSet.noneOf(SynapseType.class))
                        .add(connection.type());
            }
        }
        BoardBiases board = config.biases();
        double settling = 0;
        double listening = 0;
        for (Map.Entry<CoreAddress, Set<SynapseType>> entry : used.entrySet()) {
            CoreBiases biases = board.core(entry.getKey());
            BiasSolver core = BiasSolver.of(twin.calibration(), biases);
            double slowest = entry.getValue().stream()
                    .mapToDouble(core::synapseTauSeconds)
                    .max()
                    .orElse(0);
            listening = Math.max(listening, 2 * core.pulseSeconds() + 4 * slowest + 2 * core.membraneTauSeconds());
            if (biases.get(Bias.IF_DC_P).nominalPicoamps() > LEAST_DC_PICOAMPS) {
                settling = Math.max(settling, 7 * core.membraneTauSeconds());
            }
        }
        settlingSeconds = Math.min(LONGEST_WAIT_SECONDS, settling);
        listeningMicros = 1000 * (1 + Math.round(1e3 * Math.min(LONGEST_WAIT_SECONDS, listening)));
    }

    /**
     * One trial.
     *
     * @param events generator events, timed from the start of the trial
     * @return the spikes of every neuron, with {@link NeuronAddress#index} as their addresses
     */
    public Spikes run(Spikes events, long noiseSeed) {
        return twin.advanceTo(begin(events, noiseSeed));
    }

    /** One trial, with an oscilloscope on each of some neurons. */
    public List<MembraneTrace> scope(Spikes events, long noiseSeed, List<NeuronAddress> neurons) {
        long endMicros = begin(events, noiseSeed);
        int stepMicros = twin.describe().stepMicros();
        int sampleMicros = stepMicros * (int) Math.max(1, endMicros / stepMicros / MembraneTrace.USUAL_SAMPLES);
        int samples = (int) (endMicros / sampleMicros) + 1;
        float[][] picoamps = new float[neurons.size()][samples];
        Map<Integer, Long> firstSpikes = new HashMap<>();
        SpikeSink sink = (timeMicros, address) -> firstSpikes.putIfAbsent(address, timeMicros);
        for (int sample = 0; sample < samples; sample++) {
            twin.advanceTo((long) sample * sampleMicros, sink);
            for (int i = 0; i < picoamps.length; i++) {
                picoamps[i][sample] = (float) twin.membranePicoamps(neurons.get(i));
            }
        }
        double millivoltsPerEfold = twin.internalMillivolts(Math.E) - twin.internalMillivolts(1);
        List<MembraneTrace> traces = new ArrayList<>();
        for (int i = 0; i < picoamps.length; i++) {
            long spikeMicros = firstSpikes.getOrDefault(neurons.get(i).index(), MembraneTrace.NO_SPIKE);
            traces.add(new MembraneTrace(picoamps[i], sampleMicros, spikeMicros, millivoltsPerEfold));
        }
        return traces;
    }

    /** How long the last trial ran, with the listening after its last event. */
    public long durationMicros() {
        return twin.timeMicros();
    }

    /** The events of the last trial. */
    public EventCounts eventCounts() {
        return twin.eventCounts();
    }

    private long begin(Spikes events, long noiseSeed) {
        twin.reset(noiseSeed);
        twin.settle(settlingSeconds);
        twin.inject(events);
        return (events.isEmpty() ? 0 : events.timeMicros(events.size() - 1)) + listeningMicros;
    }
}
