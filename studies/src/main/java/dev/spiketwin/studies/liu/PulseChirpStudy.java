package dev.spiketwin.studies.liu;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.recording.Recording;
import dev.spiketwin.device.dynapse.recording.Trial;
import dev.spiketwin.device.dynapse.stimulus.Markers;
import dev.spiketwin.device.dynapse.stimulus.Stimulus;
import dev.spiketwin.format.aedat.AedatReader;
import dev.spiketwin.report.Plot;
import dev.spiketwin.spike.Spikes;
import dev.spiketwin.studies.Check;
import dev.spiketwin.studies.Medians;
import dev.spiketwin.studies.Study;
import dev.spiketwin.studies.StudyRun;
import dev.spiketwin.studies.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A readout must draw a chirp through the 2.85 s of silence that follow each pulse. */
final class PulseChirpStudy implements Study {
    private static final long RATE_BIN_MICROS = 100_000;
    private static final int SHOWN_BINS = 1005;
    private static final Stimulus PULSES = Chirp.stimulus();

    /** The errors are those of his Figure 3.4, and the penalties those of his notebook. */
    private record Published(Sheets.Tuning tuning, double alpha, double trainingError, double testError) {}

    private static final Published BASELINE = new Published(Sheets.Tuning.BASELINE, 0.1, 0.41, 0.48);
    private static final Published TUNED = new Published(Sheets.Tuning.TUNED, 4000, 0.18, 0.26);

    private static final class Outcome {
        final Chirp chirp;
        final double[] ratesHz;
        double otherTrialError = Double.NaN;

        Outcome(Spikes spikes, double alpha) {
            chirp = new Chirp(spikes, alpha);
            ratesHz = Rates.folded(spikes, RATE_BIN_MICROS, Chirp.PERIOD_MICROS, Chirp.PULSES);
        }
    }

    @Override
    public String name() {
        return "pulse-chirp";
    }

    @Override
    public String source() {
        return "Liu 2019, section 3.2.3";
    }

    @Override
    public String summary() {
        return "The tuned reservoir keeps time for seconds after a pulse; the baseline cannot.";
    }

    @Override
    public void run(StudyRun run) {
        Sheets sheets = new Sheets(run);
        List<Outcome> baseline = twoTrials(run, sheets, BASELINE);
        List<Outcome> tuned = twoTrials(run, sheets, TUNED);
        run.check(
                Check.atLeast("baseline, test error", testError(baseline), 0.40).published(BASELINE.testError()));
        run.check(Check.atMost("tuned, test error", testError(tuned), 0.30).published(TUNED.testError()));
        run.check(Check.atMost(
                "tuned, test error in another trial", Medians.of(tuned, outcome -> outcome.otherTrialError), 0.30));
        run.observe("baseline, test error in another trial", Medians.of(baseline, outcome -> outcome.otherTrialError));
        report(run, BASELINE, baseline);
        report(run, TUNED, tuned);

        List<Outcome> leastLeak = oneTrial(run, sheets, Sheets.Tuning.LEAST_LEAK);
        List<Outcome> slowRecurrence = oneTrial(run, sheets, Sheets.Tuning.SLOW_RECURRENCE);
        run.report()
                .section("Each heuristic alone")
                .plot(Sheets.boxPlot(
                                "Test error on each chip",
                                List.of(baseline, leastLeak, slowRecurrence, tuned),
                                outcome -> outcome.chirp.testError)
                        .y("Mean squared error")
                        .horizontalLine("a constant output", 0.514));
    }

    private static List<Outcome> twoTrials(StudyRun run, Sheets sheets, Published published) {
        return run.repeat(run.size(7, 15), replicate -> {
            Outcome outcome = new Outcome(sheets.respond(published.tuning(), replicate, 0, PULSES), published.alpha());
            outcome.otherTrialError =
                    outcome.chirp.testErrorOn(sheets.respond(published.tuning(), replicate, 1, PULSES));
            return outcome;
        });
    }

    /** With the tuned reservoir's penalty, because either heuristic keeps neurons firing through the silence. */
    private static List<Outcome> oneTrial(StudyRun run, Sheets sheets, Sheets.Tuning tuning) {
        List<Outcome> outcomes = run.repeat(
                run.size(3, 15), replicate -> new Outcome(sheets.respond(tuning, replicate, 0, PULSES), TUNED.alpha()));
        run.observe(tuning.label + ", test error", testError(outcomes));
        return outcomes;
    }

    private static double testError(List<Outcome> outcomes) {
        return Medians.of(outcomes, outcome -> outcome.chirp.testError);
    }

    private static void report(StudyRun run, Published published, List<Outcome> twins) {
        String label = published.tuning().label;
        double trainingError = Medians.of(twins, outcome -> outcome.chirp.trainingError);
        run.observe(label + ", training error", trainingError, published.trainingError());
        double[] target = Values.of(SHOWN_BINS, bin -> Chirp.target(Chirp.FIRST_TEST_BIN + bin));
        Plot outputs = Plot.titled("Three test pulses")
                .x("Time (s)")
                .y("Output")
                .line("target", 0, Chirp.BIN_SECONDS, target)
                .grey()
                .line(
                        "twin, first chip",
                        0,
                        Chirp.BIN_SECONDS,
                        Arrays.copyOf(twins.get(0).chirp.testOutput, SHOWN_BINS));
        double bin = 1e-6 * RATE_BIN_MICROS;
        Plot rates = Plot.titled("Mean rate over the 30 pulses")
                .x("Time since the pulse began (s)")
                .y("Rate (Hz)")
                .verticalBand("pulse", 0, Chirp.PULSE_SECONDS);
        twins.forEach(twin ->
                rates.line("twin, each chip", bin / 2, bin, twin.ratesHz).faint());
        board(run, published).ifPresent(board -> {
            run.observe(label + ", test error of the board's recording", board.chirp.testError, published.testError());
            outputs.line("board", 0, Chirp.BIN_SECONDS, Arrays.copyOf(board.chirp.testOutput, SHOWN_BINS));
            rates.line("board", bin / 2, bin, board.ratesHz)
                    .caption("The twin's constants were fitted to this recording, so the rates agree by design.");
        });
        run.report().section("The " + label + " reservoir").plot(outputs).plot(rates);
    }

    private static Optional<Outcome> board(StudyRun run, Published published) {
        String file = "dynapse/pulse_" + published.tuning().label + ".aedat";
        if (!run.hasData(file)) {
            return Optional.empty();
        }
        List<Trial> trials =
                Recording.of(AedatReader.of(run.data(file)).read(run::warn)).trials(Markers.STANDARD, run::warn);
        if (trials.size() != 1) {
            throw new InputException(run.data(file) + " holds " + trials.size() + " trials; expected Liu's single one");
        }
        return Optional.of(new Outcome(trials.get(0).recording().spikesOf(Sheets.CORE), published.alpha()));
    }
}
