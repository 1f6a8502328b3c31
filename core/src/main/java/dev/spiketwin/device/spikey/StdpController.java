package dev.spiketwin.device.spikey;

import dev.spiketwin.network.LearningRule;
import dev.spiketwin.network.Synapses;
import java.util.List;

/** {@link SpikeyStdp} at work on one projection of the engine. A synapse's level is its weight over its step. */
final class StdpController implements LearningRule.Learner {
    /** A turn that the controller spends on a row of another projection. */
    static final int ELSEWHERE = -1;

    private static final long ROW_MICROS = Math.round(1e6 * SpikeyStdp.ROW_SECONDS);

    private final SpikeyStdp rule;
    private final Synapses synapses;
    private final float[] weights;
    private final int[] sourceOfTurn;
    private final double[] steps;
    private final double[] causalThresholds;
    private final double[] acausalThresholds;

    /** Only the accumulators' difference is ever read, so only that is kept. */
    private final double[] causalExcess;

    private final double[] turnsTaken = new double[1];

    StdpController(SpikeyStdp rule, Synapses synapses, float[] weights, int[] sourceOfTurn) {
        this.rule = rule;
        this.synapses = synapses;
        this.weights = weights;
        this.sourceOfTurn = sourceOfTurn;
        steps = new double[weights.length];
        causalThresholds = new double[weights.length];
        acausalThresholds = new double[weights.length];
        causalExcess = new double[weights.length];
    }

    void setCircuit(int synapse, double stepNanosiemens, double causalThreshold, double acausalThreshold) {
        steps[synapse] = stepNanosiemens;
        causalThresholds[synapse] = causalThreshold;
        acausalThresholds[synapse] = acausalThreshold;
    }

    @Override
    public void causalPair(int synapse, long lagMicros) {
        causalExcess[synapse] += charge(lagMicros);
    }

    @Override
    public void acausalPair(int synapse, long lagMicros) {
        causalExcess[synapse] -= charge(lagMicros);
    }

    private double charge(long lagMicros) {
        return StrictMath.exp(-lagMicros / 1e6 / rule.tauSeconds);
    }

    @Override
    public void stepEnded(long timeMicros) {
        for (long turn = (long) turnsTaken[0]; (turn + 1) * ROW_MICROS <= timeMicros; turn++) {
            turnsTaken[0]++;
            int source = sourceOfTurn.length == 0 ? ELSEWHERE : sourceOfTurn[(int) (turn % sourceOfTurn.length)];
            if (source != ELSEWHERE) {
                visit(source);
            }
        }
    }

    private void visit(int source) {
        for (int synapse = synapses.firstOf(source); synapse < synapses.firstOf(source + 1); synapse++) {
            if (causalExcess[synapse] > causalThresholds[synapse]) {
                update(synapse, rule.causalTable);
            } else if (-causalExcess[synapse] > acausalThresholds[synapse]) {
                update(synapse, rule.acausalTable);
            }
        }
    }

    private void update(int synapse, int[] table) {
        int level = (int) Math.min(Spikey.TOP_LEVEL, Math.round(weights[synapse] / steps[synapse]));
        weights[synapse] = (float) (table[level] * steps[synapse]);
        causalExcess[synapse] = 0;
    }

    @Override
    public List<double[]> state() {
        return List.of(causalExcess, turnsTaken);
    }
}
