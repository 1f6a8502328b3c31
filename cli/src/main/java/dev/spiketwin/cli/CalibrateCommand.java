package dev.spiketwin.cli;

import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CircuitConstant;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.board.ResumableFit;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
import dev.spiketwin.learn.fit.Agreement;
import dev.spiketwin.learn.fit.TwinFitter;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Report;
import dev.spiketwin.report.internal.FitReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = {
            "Fit the twin's circuit constants to recordings of a board, starting from --calibration.",
            "Give a run's options once for each recording, or once for all.",
            "An interrupted fit goes on where it stopped when the same command is run again."
        },
        footer = {
            "  spiketwin calibrate --recording run.aedat --network network.txt --biases biases.txt \\",
            "      --stimulus stimulus.txt --isi-base 900 -o myboard.json --report fit.html"
        })
final class CalibrateCommand extends Subcommand {
    private static final int WORST_SHOWN = 8;
    private static final int MAX_ROUNDS = 10_000;

    @Mixin
    ExperimentOptions experiments;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F",
            required = true,
            order = 30,
            description = "The calibration.")
    Path output;

    @Option(
            names = "--report",
            paramLabel = "F",
            order = 31,
            description = "An HTML page with the board beside the twin.")
    @Nullable
    Path report;

    @Option(names = "--rounds", paramLabel = "N", order = 32, description = "Rounds of the search (default: 20).")
    int rounds = 20;

    @Option(
            names = "--only",
            paramLabel = "CONSTANT",
            split = ",",
            order = 33,
            description = "Fit these constants only, such as threshold_pa,weight_mismatch (default: all in use).")
    List<CircuitConstant> only = new ArrayList<>();

    @Mixin
    CalibrationOption start;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 82,
            description = "Picks the specimens that are tried (default: 1).")
    long seed = 1;

    @Mixin
    ThreadsOption threads;

    record Outcome(
            String output,
            double misfitBefore,
            double misfitAfter,
            Map<String, Double> constants,
            List<Agreement.Row> statistics) {}

    @Override
    public Integer call() {
        Require.inRange("--rounds", rounds, 0, MAX_ROUNDS);
        guardOutputs();
        Calibration prior = start.calibration().named(Texts.stem(output));
        TwinFitter fitter = new TwinFitter(experiments.read(terminal()::warn))
                .prior(prior)
                .seed(seed)
                .threads(threads.count());
        if (!only.isEmpty()) {
            fitter.only(only);
        }
        Map<String, String> origin = origin();
        Calibration fitted = new ResumableFit(fitter, origin, output)
                .run(prior, rounds, terminal(), terminal().err()::println);
        Agreement before = fitter.judge(prior);
        Agreement after = fitter.judge(fitted);
        if (report != null) {
            Report page = FitReport.of(prior, before, fitted, after).setting("rounds", rounds);
            origin.forEach(page::setting);
            page.write(report);
        }
        print(
                new Outcome(output.toString(), before.misfit(), after.misfit(), fitted.toMap(), after.rows()),
                "Misfit " + Numbers.format(before.misfit()) + " before, " + Numbers.format(after.misfit())
                        + " after (about 1 is as near as two boards are). Furthest off:\n\n" + worst(after) + "\nWrote "
                        + output + "; use it with --calibration.");
        return DONE;
    }

    private void guardOutputs() {
        List<Path> taken = new ArrayList<>(experiments.files());
        taken.addAll(start.files());
        OutputFile.requireNotAnInput(output, taken);
        if (report != null) {
            OutputFile.requireNotAnInput(report, taken);
            OutputFile.requireDistinct(report, output);
        }
    }

    private Map<String, String> origin() {
        Map<String, String> origin = experiments.origin();
        origin.put("start", start.calibration().toString());
        origin.put(
                "free",
                only.isEmpty()
                        ? "all"
                        : only.stream().map(CircuitConstant::key).toList().toString());
        origin.put("seed", String.valueOf(seed));
        return origin;
    }

    private static String worst(Agreement agreement) {
        Columns table = new Columns().row("recording", "statistic", "board", "twin");
        agreement.rows().stream()
                .sorted(Comparator.comparingDouble(row -> -Math.abs(row.misfit())))
                .limit(WORST_SHOWN)
                .forEach(row -> table.row(
                        row.experiment(), row.statistic(), Numbers.format(row.board()), Numbers.format(row.twin())));
        return table.text();
    }
}
