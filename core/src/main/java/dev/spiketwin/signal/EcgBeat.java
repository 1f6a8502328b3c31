package dev.spiketwin.signal;

import dev.spiketwin.signal.SyntheticEcg.Wave;
import java.util.List;

/**
 * One beat of a synthetic ECG. The shapes are assumed, to resemble lead II.
 *
 * @param height scales every wave
 * @param stretch scales the P and T waves in time: they close in on the QRS complex as the heart speeds up
 */
record EcgBeat(double timeSeconds, String label, List<Bump> shape, double height, double stretch) {
    /** No wave reaches further from its beat's time. */
    static final double REACH_SECONDS = 1.2;

    static final List<Bump> NORMAL = List.of(
            new Bump(Wave.P, -0.18, 0.024, 0.15),
            new Bump(Wave.QRS, -0.028, 0.008, -0.12),
            new Bump(Wave.QRS, 0, 0.010, 1.1),
            new Bump(Wave.QRS, 0.028, 0.009, -0.25),
            new Bump(Wave.T, 0.24, 0.050, 0.17),
            new Bump(Wave.T, 0.28, 0.032, 0.17));

    /** Wide, with no P wave, and with a T wave that points the other way. */
    static final List<Bump> VENTRICULAR_UPRIGHT = List.of(
            new Bump(Wave.QRS, 0, 0.027, 1.35),
            new Bump(Wave.QRS, 0.07, 0.024, -0.35),
            new Bump(Wave.T, 0.27, 0.062, -0.45));

    static final List<Bump> VENTRICULAR_INVERTED = List.of(
            new Bump(Wave.QRS, -0.055, 0.016, 0.25),
            new Bump(Wave.QRS, 0, 0.030, -1.2),
            new Bump(Wave.T, 0.26, 0.065, 0.5));

    private static final double CUT_OFF_WIDTHS = 5;

    static List<Bump> without(Wave wave) {
        return NORMAL.stream().filter(bump -> bump.wave() != wave).toList();
    }

    double millivoltsAt(double seconds) {
        double sum = 0;
        for (Bump bump : shape) {
            double sinceBeat = (seconds - timeSeconds) / (bump.wave() == Wave.QRS ? 1 : stretch);
            double widths = (sinceBeat - bump.centreSeconds()) / bump.widthSeconds();
            if (Math.abs(widths) < CUT_OFF_WIDTHS) {
                sum += bump.millivolts() * StrictMath.exp(-widths * widths / 2);
            }
        }
        return height * sum;
    }

    /** A Gaussian at a heart rate of 60; its width is its standard deviation. */
    record Bump(Wave wave, double centreSeconds, double widthSeconds, double millivolts) {}
}
