package dev.spiketwin.detect;

import dev.spiketwin.signal.Annotation;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.Signal;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A signal in closed form that is no ECG: narrow ticks, and now and then a broad knock. */
public final class Pulses {
    private Pulses() {}

    public static List<Annotation> events(double seconds, double gapSeconds) {
        return IntStream.range(1, (int) (seconds / gapSeconds))
                .mapToObj(i -> new Annotation(
                        gapSeconds * (i + 0.15 * StrictMath.sin(i * i)), i % 5 == 3 || i % 7 == 0 ? "knock" : "tick"))
                .toList();
    }

    public static double[] samples(double seconds, double rateHz, double gapSeconds) {
        double[] samples = new double[(int) (seconds * rateHz)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = 0.3 + 0.005 * StrictMath.sin(17 * i / rateHz);
        }
        for (Annotation event : events(seconds, gapSeconds)) {
            double width = event.label().equals("knock") ? 0.04 : 0.012;
            int centre = (int) (event.timeSeconds() * rateHz);
            int reach = (int) (5 * width * rateHz);
            for (int i = Math.max(0, centre - reach); i < Math.min(samples.length, centre + reach); i++) {
                double widths = (i / rateHz - event.timeSeconds()) / width;
                samples[i] += StrictMath.exp(-0.5 * widths * widths);
            }
        }
        return samples;
    }

    public static Excerpt excerpt(double seconds) {
        return excerpt(seconds, 250, (time, value) -> value);
    }

    /** With every sample passed through a function of its time and value. */
    public static Excerpt excerpt(double seconds, double rateHz, DoubleBinaryOperator change) {
        double[] samples = samples(seconds, rateHz, 0.8);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = change.applyAsDouble(i / rateHz, samples[i]);
        }
        return Excerpt.of(new LabelledSignal("pulses", Signal.of("load", "N", rateHz, samples), events(seconds, 0.8)));
    }
}
