package dev.spiketwin.bench.kernels;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.learn.Ridge;
import dev.spiketwin.spike.ExponentialTraces;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** From spikes to a linear readout. */
public class Readout extends Measured {
    public static final int TRACES = 1024;

    private static final int FEATURES = 256;

    /** The triangle of X'X, with a column for the intercept and one for the target. */
    public static final int PRODUCTS = (FEATURES + 2) * (FEATURES + 3) / 2;

    private final ExponentialTraces traces = new ExponentialTraces(TRACES, 0.05);
    private final double[] values = new double[TRACES];
    private final int[] addresses;
    private final Ridge ridge = new Ridge(FEATURES, 1);
    private final double[][] rows = new double[8][FEATURES];
    private long timeMicros;

    public Readout() {
        RandomStream random = Seeds.random(1, "rows");
        addresses = random.permutation(TRACES);
        for (double[] row : rows) {
            Arrays.setAll(row, unused -> random.nextDouble());
        }
        Arrays.stream(addresses).forEach(address -> traces.accept(0, address));
    }

    /** One spike into its trace. */
    @Benchmark
    @OperationsPerInvocation(TRACES)
    public void traceSpike() {
        for (int address : addresses) {
            timeMicros += 10;
            traces.accept(timeMicros, address);
        }
    }

    /** One trace read out. */
    @Benchmark
    @OperationsPerInvocation(TRACES)
    public double[] traceValue() {
        traces.read(timeMicros + 1000, values);
        return values;
    }

    /** One product added to X'X. */
    @Benchmark
    @OperationsPerInvocation(PRODUCTS)
    public void product() {
        ridge.add(rows[(int) (ridge.rowCount() % rows.length)], 1);
    }
}
