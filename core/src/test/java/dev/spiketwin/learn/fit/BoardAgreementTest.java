package dev.spiketwin.learn.fit;

import static dev.spiketwin.testing.Prerequisites.data;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.spiketwin.Parallel;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.format.caer.BiasFile;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.spike.Spikes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The standard calibration beside Liu's recordings, on five specimens that the fit never saw. It prints its table. */
class BoardAgreementTest {
    private static final int PULSES = 30;
    private static final int EVENTS_PER_PULSE = 334;
    private static final long PERIOD_MICROS = 3_355_500;
    private static final long STOP_MICROS = PULSES * PERIOD_MICROS + 1000;
    private static final long REST_FROM_MICROS = STOP_MICROS + 3_000_000;
    private static final long END_MICROS = STOP_MICROS + 12_300_000;

    private static final Spikes STIMULUS = Stimulus.at(Markers.label(1), 1000)
            .with(Stimulus.regular(Markers.UP, EVENTS_PER_PULSE, 1500).delayed(2000))
            .with(Stimulus.at(Markers.END, 502_500, PERIOD_MICROS))
            .lasting(PERIOD_MICROS)
            .repeated(PULSES)
            .with(Stimulus.at(Markers.START, 0))
            .with(Stimulus.at(Markers.STOP, STOP_MICROS))
            .events();

    private final SoftAssertions softly = new SoftAssertions();
    private Response board;
    private List<Response> twins;

    /** Spikes, with the time at which the first pulse began. */
    private record Response(Spikes spikes, long onsetMicros) {
        /** Each reservoir neuron's rate in a window after onset, as the mean over pulses. */
        double[] rates(double fromSeconds, double toSeconds) {
            double[] rates = new double[256];
            for (int pulse = 0; pulse < PULSES; pulse++) {
                long onset = onsetMicros + pulse * PERIOD_MICROS;
                double[] once =
                        ratesBetween(onset + Math.round(1e6 * fromSeconds), onset + Math.round(1e6 * toSeconds));
                Arrays.setAll(rates, i -> rates[i] + once[i] / PULSES);
            }
            return rates;
        }

        double[] restingRates() {
            return ratesBetween(onsetMicros + REST_FROM_MICROS, onsetMicros + END_MICROS);
        }

        private double[] ratesBetween(long fromMicros, long toMicros) {
            int[] counts = spikes.between(fromMicros, toMicros).counts(4096);
            return IntStream.range(256, 512)
                    .mapToDouble(i -> counts[i] * 1e6 / (double) (toMicros - fromMicros))
                    .toArray();
        }

        double latencyMillis() {
            Spikes reservoir =
                    spikes.between(onsetMicros, END_MICROS + onsetMicros).filter(neuron -> neuron / 256 == 1);
            return (double) (reservoir.timeMicros(0) - onsetMicros) / 1e3;
        }

        /** How long after the pulse the excess over rest falls to 1/e. */
        double decaySeconds() {
            double rest = mean(restingRates());
            double limit = rest + (mean(rates(0.4, 0.5)) - rest) / Math.E;
            return IntStream.range(5, 33)
                    .filter(bin -> mean(rates(bin / 10.0, (bin + 1) / 10.0)) < limit)
                    .mapToDouble(bin -> (bin + 0.5) / 10 - 0.5)
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
        }

        double spikesOf(int... neurons) {
            return Arrays.stream(neurons)
                    .map(neuron -> spikes.timesMicrosOf(neuron).length)
                    .average()
                    .orElseThrow();
        }
    }

    private static double mean(double[] rates) {
        return Arrays.stream(rates).average().orElseThrow();
    }

    private static double active(double[] rates) {
        return (double) Arrays.stream(rates).filter(rate -> rate > 0).count();
    }

    private static double variation(double[] rates) {
        return Math.sqrt(mean(Arrays.stream(rates).map(rate -> rate * rate).toArray()) / Math.pow(mean(rates), 2) - 1);
    }

    private static DynapseConfig config(String name) {
        return new DynapseConfig(
                NetworkFile.read(data("dynapse/" + name + "_reservoir.txt")).connections(),
                BiasFile.read(data("dynapse/" + name + "_bias.txt")).biases());
    }

    private static Spikes recording(String name) {
        return AedatReader.of(data("dynapse/pulse_" + name + ".aedat")).read(warning -> {});
    }

    private void run(String name) {
        Spikes recorded = recording(name);
        board = new Response(recorded, recorded.timesMicrosOf(1)[0] - 2000);
        DynapseConfig config = config(name);
        twins = Parallel.map(List.of(1L, 2L, 3L, 4L, 5L), 2, seed -> {
            DynapseTwin twin =
                    DynapseTwin.builder().chipSeed(seed).noiseSeed(seed).build(config);
            twin.settle(5);
            twin.inject(STIMULUS);
            return new Response(twin.advanceTo(END_MICROS + 2000), 2000);
        });
        System.out.println(name + ": board, median twin");
        compare("label spikes", 0, response -> response.spikesOf(1));
        compare("start spikes", 0, response -> response.spikesOf(128));
        compare("stop spikes", 0, response -> response.spikesOf(192));
        compare("end spikes", 0, response -> response.spikesOf(160));
        compare(
                "monitor spikes per event",
                30,
                response -> response.spikesOf(104, 105, 120, 121) / PULSES / EVENTS_PER_PULSE);
        compareWindow("0-0.5 s", response -> response.rates(0, 0.5));
        compareWindow("0.5-1 s", response -> response.rates(0.5, 1));
        for (int bin = 0; bin < 33; bin++) {
            double from = bin / 10.0;
            compareRate("rate in bin " + bin, response -> mean(response.rates(from, from + 0.1)));
        }
    }

    private double twinMedian(String name, ToDoubleFunction<Response> measure) {
        double median = twins.stream().mapToDouble(measure).sorted().toArray()[twins.size() / 2];
        System.out.printf(Locale.ROOT, "  %-28s %8.2f %8.2f%n", name, measure.applyAsDouble(board), median);
        return median;
    }

    private void compare(String name, double percent, ToDoubleFunction<Response> measure) {
        softly.assertThat(twinMedian(name, measure))
                .as(name)
                .isCloseTo(measure.applyAsDouble(board), withinPercentage(percent));
    }

    private void compareRate(String name, ToDoubleFunction<Response> rate) {
        double recorded = rate.applyAsDouble(board);
        softly.assertThat(twinMedian(name, rate))
                .as(name)
                .isCloseTo(recorded, within(recorded < 1 ? 0.3 : 0.25 * recorded));
    }

    private void compareWindow(String name, Function<Response, double[]> rates) {
        compareRate(name + " rate", response -> mean(rates.apply(response)));
        compare(name + " active", 30, response -> active(rates.apply(response)));
        compare(name + " CV", 30, response -> variation(rates.apply(response)));
    }

    @AfterEach
    void assertAll() {
        softly.assertAll();
    }

    @Test
    void baseline_answersThePulseAndIsOtherwiseSilent() {
        run("baseline");
        compare("active at rest", 0, response -> active(response.restingRates()));
        softly.assertThat(twinMedian("latency (ms)", Response::latencyMillis) / board.latencyMillis())
                .isBetween(0.5, 2.0);
    }

    @Test
    void tuned_firesAtRestAndRemembersThePulse() {
        run("tuned");
        compareWindow("1-2 s", response -> response.rates(1, 2));
        compareWindow("2.5-3.3 s", response -> response.rates(2.5, 3.3));
        compareWindow("rest", Response::restingRates);
        compare("decay time (s)", 30, Response::decaySeconds);
    }

    @Test
    void nominalConstants_missTheBoard() {
        BoardExperiment baseline = BoardExperiment.of("baseline", config("baseline"), STIMULUS, recording("baseline"));
        TwinFitter fitter = new TwinFitter(List.of(baseline.withSpanSeconds(1)));
        assertThat(fitter.judge(Calibration.standard()).misfit()).isLessThan(1.5);
        assertThat(fitter.judge(Calibration.NOMINAL).misfit()).isGreaterThan(3);
    }
}
