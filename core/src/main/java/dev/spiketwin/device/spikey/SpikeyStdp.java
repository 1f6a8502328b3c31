package dev.spiketwin.device.spikey;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Synapses;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The chip's STDP, and the only learning rule that maps onto it. It also runs on the ideal simulator. Immutable.
 *
 * <p>Each synapse sums exp(-lag / tau) of its causal pairs in one accumulator and of its acausal pairs in another. A
 * controller visits one plastic row every 15 ms. Where the accumulators differ by more than the threshold, it replaces
 * the level by the entry of the larger one's look-up table and clears both.
 */
public final class SpikeyStdp implements LearningRule {
    /** The controller's time for one row: 1.5 microseconds on the chip. */
    static final double ROW_SECONDS = 15e-3;

    final double stepNanosiemens;
    double tauSeconds = 2.25e-3;
    double threshold = 2;
    int[] causalTable = shifted(1);
    int[] acausalTable = shifted(-1);

    private SpikeyStdp(double stepNanosiemens) {
        this.stepNanosiemens = stepNanosiemens;
    }

    /** The default rule, for weights of 0 to 15 steps: tau 2.25 ms, threshold 2, one level up or down. */
    public static SpikeyStdp ofStepNanosiemens(double step) {
        return new SpikeyStdp(Require.positive("the weight step in nS", step));
    }

    public SpikeyStdp withTauSeconds(double seconds) {
        return with(copy -> copy.tauSeconds = Require.positive("the STDP time constant", seconds));
    }

    /** In pairs without lag. */
    public SpikeyStdp withThreshold(double pairs) {
        return with(copy -> copy.threshold = Require.positive("the STDP threshold", pairs));
    }

    /** The new level for each of the 16 levels, after mostly causal and after mostly acausal pairs. */
    public SpikeyStdp withTables(int[] causal, int[] acausal) {
        return with(copy -> {
            copy.causalTable = checked("causal", causal);
            copy.acausalTable = checked("acausal", acausal);
        });
    }

    @Override
    public Learner start(Synapses synapses, float[] weights) {
        int[] rows = IntStream.range(0, synapses.sourceCount())
                .filter(source -> synapses.firstOf(source + 1) > synapses.firstOf(source))
                .toArray();
        StdpController controller = new StdpController(this, synapses, weights, rows);
        for (int synapse = 0; synapse < weights.length; synapse++) {
            controller.setCircuit(synapse, stepNanosiemens, threshold, threshold);
        }
        return controller;
    }

    /** Whether the two agree in all that the chip has only once. */
    boolean sharesControllerWith(SpikeyStdp other) {
        return tauSeconds == other.tauSeconds
                && Arrays.equals(causalTable, other.causalTable)
                && Arrays.equals(acausalTable, other.acausalTable);
    }

    private static int[] checked(String name, int[] table) {
        if (table.length != Spikey.TOP_LEVEL + 1) {
            throw new InputException("the " + name + " look-up table has " + table.length + " entries; expected 16");
        }
        return Arrays.stream(table)
                .map(level -> Require.inRange("an entry of the " + name + " table", level, 0, Spikey.TOP_LEVEL))
                .toArray();
    }

    private static int[] shifted(int by) {
        return IntStream.rangeClosed(0, Spikey.TOP_LEVEL)
                .map(level -> Math.max(0, Math.min(Spikey.TOP_LEVEL, level + by)))
                .toArray();
    }

    private SpikeyStdp with(Consumer<SpikeyStdp> change) {
        SpikeyStdp copy = new SpikeyStdp(stepNanosiemens);
        copy.tauSeconds = tauSeconds;
        copy.threshold = threshold;
        copy.causalTable = causalTable;
        copy.acausalTable = acausalTable;
        change.accept(copy);
        return copy;
    }
}
