package dev.spiketwin.detect;

import dev.spiketwin.detect.internal.Encoding;
import dev.spiketwin.detect.internal.Layout;
import dev.spiketwin.detect.internal.ReservoirDesign;
import dev.spiketwin.detect.internal.Tap;
import dev.spiketwin.learn.EchoStateNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The settings that a new model starts from. A model keeps its own copy, so changing them leaves old models alone. */
final class StandardDesign {
    private static final double ENCODER_THRESHOLD = 0.04;
    private static final double MIN_SCALE_WINDOW_SECONDS = 1.5;

    private static final double FINDER_TAU_SECONDS = 0.02;
    private static final int[] FINDER_OFFSETS_MILLIS = {-180, -80, -20, 15, 45, 75, 110, 160, 230};

    /** An event shortly before makes a wave less likely to be an event itself; it may be a T wave. */
    private static final int[] FINDER_PAST_OFFSETS_MILLIS = {-380, -260};

    private static final double FINDER_PAST_TAU_SECONDS = 0.08;
    private static final double EVENT_TAU_SECONDS = 0.03;
    private static final int[] EVENT_OFFSETS_MILLIS = {-280, -110, -30, 15, 45, 75, 110, 160, 240, 350};

    /** Read before an event, slow traces tell how early it comes. */
    private static final double[] SLOW_TAUS_SECONDS = {0.15, 0.4, 1.2};

    private static final int SLOW_OFFSET_MILLIS = -60;
    private static final double SLOW_GAIN_PER_SECOND = 8;

    private static final double MAX_GAP_SECONDS = 0.2;
    private static final double MIN_PEAK_HEIGHT = 0.2;
    private static final double MEAN_EVENTS = 160;
    private static final double SPREAD_EVENTS = 7;

    // Within one signal the traces and the rhythm tell much; across signals mainly the departure from the mean does.
    private static final double MEAN_SHARE_WITHIN = 0.3;
    private static final double MEAN_SHARE_ACROSS = 0.6;
    private static final double SPREAD_SHARE_WITHIN = 0.6;
    private static final double SPREAD_SHARE_ACROSS = 0.9;
    private static final double DISTANCE_GAIN_WITHIN = 0.8;
    private static final double DISTANCE_GAIN_ACROSS = 1.5;
    private static final double SLOW_GAIN_WITHIN = 1.5;
    private static final double SLOW_GAIN_ACROSS = 0.5;

    private static final int ECHO_UNITS = 48;
    private static final double ECHO_SPECTRAL_RADIUS = 0.8;
    private static final double ECHO_INPUT_SCALE = 0.5;
    private static final double ECHO_BIAS_SCALE = 0.5;

    private StandardDesign() {}

    /** The scaling window is stretched until it nearly always holds an event. */
    static Encoding encoding(TrainerSettings settings, List<Lesson> lessons) {
        double window = Math.max(MIN_SCALE_WINDOW_SECONDS, gapQuantileSeconds(lessons, 0.8));
        return new Encoding(
                settings.lowHz, settings.highHz, Math.min(Encoding.MAX_WINDOW_SECONDS, window), 0, ENCODER_THRESHOLD);
    }

    static ReservoirDesign reservoir(TrainerSettings settings) {
        return switch (settings.reservoir) {
            case RANDOM -> RandomReservoir.design(settings);
            case TRANSFER -> TransferredReservoir.design(settings);
            case NONE -> new ReservoirDesign.None();
            case ESN ->
                new ReservoirDesign.Echo(EchoStateNetwork.builder(2, ECHO_UNITS)
                        .spectralRadius(ECHO_SPECTRAL_RADIUS)
                        .inputScale(ECHO_INPUT_SCALE)
                        .biasScale(ECHO_BIAS_SCALE)
                        .leakRates(0.05, 0.9)
                        .build(settings.wiringSeed));
        };
    }

    static Layout layout(List<Lesson> lessons) {
        boolean across = lessons.size() >= TakePlan.MANY_LESSONS;
        double slowGain = across ? SLOW_GAIN_ACROSS : SLOW_GAIN_WITHIN;
        List<Tap> eventTaps = new ArrayList<>(taps(EVENT_TAU_SECONDS, EVENT_OFFSETS_MILLIS));
        for (double tau : SLOW_TAUS_SECONDS) {
            eventTaps.add(
                    new Tap(tau, frames(SLOW_OFFSET_MILLIS), slowGain * Math.sqrt(1 + SLOW_GAIN_PER_SECOND * tau)));
        }
        List<Tap> finderTaps = new ArrayList<>(taps(FINDER_PAST_TAU_SECONDS, FINDER_PAST_OFFSETS_MILLIS));
        finderTaps.addAll(taps(FINDER_TAU_SECONDS, FINDER_OFFSETS_MILLIS));
        double gapSeconds = Math.min(MAX_GAP_SECONDS, 0.7 * gapQuantileSeconds(lessons, 0.02));
        return new Layout(
                finderTaps,
                eventTaps,
                (int) Math.max(4, FrameSink.nearest(gapSeconds)),
                MIN_PEAK_HEIGHT,
                MEAN_EVENTS,
                SPREAD_EVENTS,
                across ? MEAN_SHARE_ACROSS : MEAN_SHARE_WITHIN,
                across ? SPREAD_SHARE_ACROSS : SPREAD_SHARE_WITHIN,
                across ? DISTANCE_GAIN_ACROSS : DISTANCE_GAIN_WITHIN);
    }

    private static List<Tap> taps(double tauSeconds, int[] offsetsMillis) {
        return Arrays.stream(offsetsMillis)
                .mapToObj(millis -> new Tap(tauSeconds, frames(millis), 1))
                .toList();
    }

    private static int frames(int millis) {
        return 1000 * millis / Layout.FRAME_MICROS;
    }

    private static double gapQuantileSeconds(List<Lesson> lessons, double share) {
        double[] gaps = lessons.stream()
                .map(lesson -> lesson.timesSeconds)
                .flatMapToDouble(times -> IntStream.range(1, times.length).mapToDouble(i -> times[i] - times[i - 1]))
                .filter(gap -> gap > 0)
                .sorted()
                .toArray();
        return gaps.length == 0 ? MIN_SCALE_WINDOW_SECONDS : gaps[(int) (share * gaps.length)];
    }
}
