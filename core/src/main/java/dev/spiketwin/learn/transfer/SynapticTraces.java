package dev.spiketwin.learn.transfer;

import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Rates as a synapse smooths them, in Hz, sampled at the same moments for every source and target of a fit. */
final class SynapticTraces {
    /** The student's start from rest is no part of the dynamics to be learnt. */
    static final int WASHOUT_FRAMES = 150;

    private static final int FRAMES_PER_ROW = 2;

    private final int frames;
    private final double keptPerFrame;

    SynapticTraces(int frames, double tauSeconds) {
        this.frames = frames;
        keptPerFrame = StrictMath.exp(-TeacherRun.FRAME_SECONDS / tauSeconds);
    }

    int rowCount() {
        return (frames - WASHOUT_FRAMES) / FRAMES_PER_ROW;
    }

    /** The trace of a rate that is given by frame. */
    double[] of(IntToDoubleFunction rateHz) {
        double[] rows = new double[rowCount()];
        double trace = 0;
        for (int frame = 0; frame < WASHOUT_FRAMES + FRAMES_PER_ROW * rows.length; frame++) {
            trace = keptPerFrame * trace + (1 - keptPerFrame) * rateHz.applyAsDouble(frame);
            if (frame >= WASHOUT_FRAMES) {
                rows[(frame - WASHOUT_FRAMES) / FRAMES_PER_ROW] = trace;
            }
        }
        return rows;
    }

    /** The trace of each address. */
    double[][] of(Spikes spikes, int addressCount) {
        short[][] counts = new short[addressCount][frames];
        spikes.between(0, frames * TeacherRun.FRAME_MICROS)
                .forEach((micros, address) -> counts[address][(int) (micros / TeacherRun.FRAME_MICROS)]++);
        return Arrays.stream(counts)
                .map(each -> of(frame -> each[frame] / TeacherRun.FRAME_SECONDS))
                .toArray(double[][]::new);
    }
}
