package dev.spiketwin.format.internal.nir;

import dev.spiketwin.format.internal.Texts;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The neurons of a node, in the terms of {@link dev.spiketwin.network.internal.Integrator}: all six kinds are cases of
 * {@code tauSyn i' = x - i} and {@code v' = leak (rest - v) + gain i}.
 */
final class Dynamics {
    /** Stands for an infinite threshold. */
    static final double UNREACHABLE = 1e12;

    private static final int BYTES_PER_NEURON = 300;

    final double[] synapseTauSeconds;
    final double[] leakHz;
    final double[] gainHz;
    final double[] rest;
    final double[] threshold;
    final double[] reset;

    Dynamics(Node node, LayerStack stack) {
        int[] shape = stack.shapes.out(node);
        int size = (int) Shapes.size(shape);
        double unit = stack.timing.unitSeconds();
        stack.allowance.claim((double) BYTES_PER_NEURON * size, node.toString());
        boolean hasSynapse = node.type.datasets().contains("tau_syn");
        boolean leaks = node.type.datasets().contains("v_leak");
        synapseTauSeconds = hasSynapse ? seconds(node, "tau_syn", shape, unit) : new double[size];
        double[] tau = leaks ? seconds(node, hasSynapse ? "tau_mem" : "tau", shape, unit) : new double[size];
        double[] r = node.spread("r", shape);
        double[] inputGain = node.spread("w_in", shape, 1);
        leakHz = Arrays.stream(tau).map(each -> leaks ? 1 / each : 0).toArray();
        gainHz = new double[size];
        Arrays.setAll(gainHz, i -> r[i] * inputGain[i] / (leaks ? tau[i] : unit));
        rest = leaks ? node.spread("v_leak", shape) : new double[size];
        threshold = node.type.fires() ? reachable(node.spread("v_threshold", shape)) : new double[size];
        reset = node.spread("v_reset", shape, 0);
    }

    static double[] reachable(double[] thresholds) {
        return Arrays.stream(thresholds)
                .map(each -> Math.min(each, UNREACHABLE))
                .toArray();
    }

    private static double[] seconds(Node node, String key, int[] shape, double unitSeconds) {
        double[] taus = node.spread(key, shape);
        for (double tau : taus) {
            if (tau <= 0) {
                throw node.error("has " + Texts.number(tau) + " in '" + key + "'; expected a time above 0");
            }
        }
        return Arrays.stream(taus).map(tau -> tau * unitSeconds).toArray();
    }

    /** Infinite for neurons without a time constant. */
    double shortestTauSeconds() {
        return DoubleStream.concat(
                        Arrays.stream(synapseTauSeconds), Arrays.stream(leakHz).map(rate -> 1 / rate))
                .filter(tau -> tau > 0)
                .min()
                .orElse(0);
    }
}
