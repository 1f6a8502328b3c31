package dev.spiketwin.studies.liu;

import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.report.Plot;
import dev.spiketwin.report.Table;
import dev.spiketwin.spike.ExponentialTraces;
import dev.spiketwin.spike.SpikeStatistics;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Replicate;
import dev.spiketwin.studies.Statistics;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One pulse of events, and what is left of it afterwards. Liu shows the traces and gives no number. */
final class PulseStudy implements Study {
    private static final long BIN_MICROS = 50_000;
    private static final double BIN_SECONDS = 1e-6 * BIN_MICROS;
    private static final int FIRST_PULSE_BIN = 10;
    private static final int END_PULSE_BIN = 30;
    private static final int BINS = 130;
    private static final int EDGE_BINS = 10;
    private static final double TRACE_TAU_SECONDS = 0.1;
    private static final int SHOWN_NEURONS = 100;
    /** Correlation below which two neurons count as answering differently. */
    private static final double ALIKE = 0.9;

    private static final int TRIALS = 4;
    private static final int LEAST_SPIKES = 5 * TRIALS;
    private static final Stimulus PULSE = Stimulus.regular(Markers.UP, 1000, 1000)
            .delayed(FIRST_PULSE_BIN * BIN_MICROS)
            .lasting(BINS * BIN_MICROS);

    @Override
    public String name() {
        return "pulse";
    }

    @Override
    public String source() {
        return "Liu 2019, section 3.2.2";
    }

    @Override
    public String summary() {
        return "The tuned reservoir answers a pulse for seconds and in many ways; the baseline does neither.";
    }

    @Override
    public void run(StudyRun run) {
        Sheets sheets = new Sheets(run);
        Map<Sheets.Tuning, List<Spikes>> responses = new EnumMap<>(Sheets.Tuning.class);
        Table table = Table.withColumns("Reservoir", "Rate in the pulse (Hz)", "Fading time (s)", "Kinds of answer");
        Plot rates = Plot.titled("Mean rate, median over chips")
                .x("Time (s)")
                .y("Rate (Hz)")
                .logY()
                .wide();
        for (Sheets.Tuning tuning : Sheets.Tuning.values()) {
            List<Spikes> spikes = run.repeat(run.size(5, 15), replicate -> pooledTrials(sheets, tuning, replicate));
            responses.put(tuning, spikes);
            table.row(
                    tuning.label,
                    Medians.of(spikes, each -> Statistics.mean(ratesHz(each), FIRST_PULSE_BIN, END_PULSE_BIN)),
                    Medians.of(spikes, PulseStudy::fadingSeconds),
                    Medians.of(spikes, PulseStudy::kindsOfAnswer));
            rates.line(tuning.label, BIN_SECONDS / 2, BIN_SECONDS, Medians.pointwise(spikes, PulseStudy::ratesHz));
        }
        List<Spikes> baseline = Objects.requireNonNull(responses.get(Sheets.Tuning.BASELINE));
        List<Spikes> tuned = Objects.requireNonNull(responses.get(Sheets.Tuning.TUNED));
        run.check(Check.atMost("baseline, fading time (s)", Medians.of(baseline, PulseStudy::fadingSeconds), 0.2));
        run.check(Check.atLeast("tuned, fading time (s)", Medians.of(tuned, PulseStudy::fadingSeconds), 1));
        double variety = Medians.of(tuned, PulseStudy::kindsOfAnswer) / Medians.of(baseline, PulseStudy::kindsOfAnswer);
        run.check(Check.above("kinds of answer, tuned over baseline", variety, 1));

        run.report()
                .section("A pulse of one second")
                .plot(tracePlot("Baseline", baseline.get(0)))
                .plot(tracePlot("Tuned", tuned.get(0)))
                .plot(withPulse(rates))
                .section("Each heuristic alone")
                .table(
                        table.caption(
                                "The fading time runs from the pulse's end until the excess over the final rate is"
                                        + " down to 37%. A neuron's answer is of a new kind if it correlates below 0.9 with each kind so far."));
    }

    /** Pooling trials keeps irregular activity from passing for an answer. */
    private static Spikes pooledTrials(Sheets sheets, Sheets.Tuning tuning, Replicate replicate) {
        return Spikes.merge(IntStream.range(0, TRIALS)
                .mapToObj(trial -> sheets.respond(tuning, replicate, trial, PULSE))
                .toList());
    }

    private static double[] ratesHz(Spikes spikes) {
        return Arrays.stream(Rates.folded(spikes, BIN_MICROS, BINS * BIN_MICROS, 1))
                .map(rate -> rate / TRIALS)
                .toArray();
    }

    private static double fadingSeconds(Spikes spikes) {
        double[] ratesHz = ratesHz(spikes);
        double restHz = Statistics.mean(ratesHz, BINS - EDGE_BINS, BINS);
        double fadedHz =
                restHz + (Statistics.mean(ratesHz, END_PULSE_BIN - EDGE_BINS, END_PULSE_BIN) - restHz) / Math.E;
        int bin = END_PULSE_BIN;
        while (bin + 2 < BINS && Statistics.mean(ratesHz, bin - 1, bin + 2) > fadedHz) {
            bin++;
        }
        return BIN_SECONDS * (bin - END_PULSE_BIN);
    }

    private static double[][] tracesByNeuron(Spikes spikes) {
        long[] times = LongStream.range(0, BINS).map(bin -> bin * BIN_MICROS).toArray();
        double[][] rows = ExponentialTraces.sample(spikes, Sheets.NEURONS, TRACE_TAU_SECONDS, times);
        return IntStream.range(0, Sheets.NEURONS)
                .mapToObj(neuron -> Arrays.stream(rows)
                        .mapToDouble(row -> row[neuron] / TRACE_TAU_SECONDS / TRIALS)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Counts only neurons that the pulse clearly excites, so that irregular resting activity adds no kinds. */
    private static double kindsOfAnswer(Spikes spikes) {
        long endMicros = BINS * BIN_MICROS;
        int[] early = spikes.between(0, endMicros / 2).counts(Sheets.NEURONS);
        int[] late = spikes.between(endMicros / 2, endMicros).counts(Sheets.NEURONS);
        double[][] traces = tracesByNeuron(spikes);
        List<double[]> kinds = new ArrayList<>();
        for (int neuron = 0; neuron < Sheets.NEURONS; neuron++) {
            double[] trace = traces[neuron];
            if (early[neuron] >= 2 * late[neuron] + LEAST_SPIKES
                    && kinds.stream().allMatch(kind -> SpikeStatistics.correlation(kind, trace) < ALIKE)) {
                kinds.add(trace);
            }
        }
        return kinds.size();
    }

    private static Plot tracePlot(String title, Spikes spikes) {
        Plot plot = Plot.titled(title + ", 100 neurons of the first chip, mean of 4 trials")
                .x("Time (s)")
                .y("Smoothed rate (Hz)");
        Arrays.stream(tracesByNeuron(spikes), 0, SHOWN_NEURONS)
                .forEach(trace -> plot.line("", 0, BIN_SECONDS, trace).faint());
        return withPulse(plot);
    }

    private static Plot withPulse(Plot plot) {
        return plot.verticalBand("pulse", FIRST_PULSE_BIN * BIN_SECONDS, END_PULSE_BIN * BIN_SECONDS);
    }
}
