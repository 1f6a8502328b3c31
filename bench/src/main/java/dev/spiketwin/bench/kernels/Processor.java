package dev.spiketwin.bench.kernels;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The best that this processor and this JIT compiler do on the simplest loops: a byte moved, or one operation. */
public class Processor extends Measured {
    /** A tile of three rows takes 24 kB. */
    private static final int ROW = 2048;

    /** Three rows are read and one is written. */
    private static final int BYTES_PER_TILE = 4 * ROW * Float.BYTES;

    private static final int TILES_IN_L2 = 15;
    private static final int TILES_IN_MEMORY = 16_384;
    private static final int LENGTH = 4096;
    private static final int CHAIN = 4;

    private final float[][] tiles = new float[TILES_IN_L2][3 * ROW];
    private final float[] floats = new float[LENGTH];
    private final double[] doubles = new double[LENGTH / 2];
    private final int[] targets = new int[Pulses.COUNT];

    /** 400 MB, which only one benchmark needs. */
    @State(Scope.Thread)
    public static class Memory {
        private final float[][] tiles = new float[TILES_IN_MEMORY][3 * ROW];
    }

    @Setup(Level.Iteration)
    public void fill() {
        RandomStream random = Seeds.random(1, "targets");
        Arrays.setAll(targets, unused -> random.nextInt(LENGTH));
        Arrays.fill(floats, 1.7f);
    }

    private static void stream(float[] tile) {
        for (int i = 0; i < ROW; i++) {
            tile[i] += tile[ROW + i] + tile[2 * ROW + i];
        }
    }

    @Benchmark
    @OperationsPerInvocation(BYTES_PER_TILE)
    public void byteInL1() {
        stream(tiles[0]);
    }

    @Benchmark
    @OperationsPerInvocation(TILES_IN_L2 * BYTES_PER_TILE)
    public void byteInL2() {
        for (float[] tile : tiles) {
            stream(tile);
        }
    }

    @Benchmark
    @OperationsPerInvocation(TILES_IN_MEMORY * BYTES_PER_TILE)
    public void byteInMemory(Memory memory) {
        for (float[] tile : memory.tiles) {
            stream(tile);
        }
    }

    @Benchmark
    @OperationsPerInvocation(LENGTH)
    public void division() {
        for (int i = 0; i < floats.length; i++) {
            floats[i] = 3 / floats[i];
        }
    }

    @Benchmark
    @OperationsPerInvocation(LENGTH)
    public void squareRoot() {
        for (int i = 0; i < floats.length; i++) {
            floats[i] = 1 + (float) Math.sqrt(floats[i]);
        }
    }

    /** In double precision, and not fused, as in X'X. */
    @Benchmark
    @OperationsPerInvocation(CHAIN * LENGTH / 2)
    public void multiplyAdd() {
        for (int i = 0; i < doubles.length; i++) {
            doubles[i] = (((doubles[i] * 0.3 + 1) * 0.7 + 2) * 0.9 + 3) * 0.6 + 4;
        }
    }

    @Benchmark
    @OperationsPerInvocation(Pulses.COUNT)
    public void scatteredAdd() {
        for (int target : targets) {
            floats[target] += 1;
        }
    }
}
