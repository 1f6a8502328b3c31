package dev.spiketwin.signal;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.ArrayList;
import java.util.List;

/**
 * A causal Butterworth band-pass: second order at the lower edge, and fourth order at the upper one so that little
 * mains hum passes. Its coefficients are the same on every JDK, which those of filter libraries are not.
 */
public final class BandPass {
    private static final double MAX_EDGE_SHARE_OF_RATE = 0.45;
    private static final double NEGLIGIBLE = 1e-200;

    private final Section[] sections;

    /** A filter at rest. An upper edge that the rate cannot represent is left out. */
    public BandPass(double lowHz, double highHz, double rateHz) {
        requireBand(lowHz, highHz);
        if (lowHz > MAX_EDGE_SHARE_OF_RATE * Require.positive("the sampling rate", rateHz)) {
            throw new InputException("the sampling rate is " + rateHz + " Hz, which holds nothing of the band from "
                    + lowHz + " to " + highHz + " Hz; check the rate");
        }
        List<Section> chain = new ArrayList<>();
        chain.add(new Section(true, lowHz / rateHz, Math.PI / 4));
        if (highHz <= MAX_EDGE_SHARE_OF_RATE * rateHz) {
            chain.add(new Section(false, highHz / rateHz, Math.PI / 8));
            chain.add(new Section(false, highHz / rateHz, 3 * Math.PI / 8));
        }
        sections = chain.toArray(Section[]::new);
    }

    private static void requireBand(double lowHz, double highHz) {
        if (Require.positive("the band's lower edge", lowHz) >= Require.finite("the band's upper edge", highHz)) {
            throw new InputException("the band is " + lowHz + " to " + highHz + " Hz; expected the lower edge first");
        }
    }

    /** Filters the next sample, which must be finite. */
    public double next(double sample) {
        double value = sample;
        for (Section section : sections) {
            value = section.next(value);
        }
        return value;
    }

    /** One pair of poles by the bilinear transform, in transposed direct form II. */
    private static final class Section {
        private final double b0;
        private final double b1;
        private final double a1;
        private final double a2;
        private double state1;
        private double state2;

        Section(boolean highPass, double edgeShareOfRate, double poleAngle) {
            double k = StrictMath.tan(Math.PI * edgeShareOfRate);
            double damping = 2 * StrictMath.cos(poleAngle) * k;
            double a0 = 1 + damping + k * k;
            b0 = (highPass ? 1 : k * k) / a0;
            b1 = highPass ? -2 * b0 : 2 * b0;
            a1 = 2 * (k * k - 1) / a0;
            a2 = (1 - damping + k * k) / a0;
        }

        double next(double in) {
            double out = b0 * in + state1;
            // Denormal numbers would slow a flat stretch down.
            out = Math.abs(out) < NEGLIGIBLE ? 0 : out;
            state1 = b1 * in - a1 * out + state2;
            state2 = b0 * in - a2 * out;
            return out;
        }
    }
}
