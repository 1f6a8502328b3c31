package dev.spiketwin.cli;

import dev.spiketwin.detect.Evaluation;
import dev.spiketwin.detect.Excerpt;
import dev.spiketwin.detect.Model;
import dev.spiketwin.detect.Score;
import dev.spiketwin.detect.Trainer;
import dev.spiketwin.format.AnnotationFiles;
import dev.spiketwin.format.csv.SignalCsv;
import dev.spiketwin.format.model.ModelFile;
import dev.spiketwin.report.DetectorReport;
import dev.spiketwin.report.Numbers;
import dev.spiketwin.report.Report;
import dev.spiketwin.signal.LabelledSignal;
import dev.spiketwin.signal.SyntheticEcg;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = "Train and test a heartbeat detector on built-in synthetic ECG, and write its report.",
        footer = "  spiketwin demo -o first-look")
final class DemoCommand extends Subcommand {
    private static final int TRAINING_SECONDS = 120;
    private static final int TEST_SECONDS = 120;
    private static final String INTRODUCTION = "A synthetic ECG is turned into spikes, which drive a reservoir on the"
            + " twin of the DYNAP-SE chip. Linear readouts learnt from its first " + TRAINING_SECONDS
            + " s to find each"
            + " beat and to tell premature ventricular beats (V) from normal (N) and merely early (A) ones. This page"
            + " shows the next " + TEST_SECONDS + " s, for which the detector got no labels and no beat times."
            + " Synthetic beats are much easier than a patient's.";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for report.html, the model and the signal (default: spiketwin-demo).")
    Path folder = Path.of("spiketwin-demo");

    @Option(names = "--chip-seed", paramLabel = "N", description = "The specimen of the chip (default: 1).")
    long chipSeed = 1;

    @Option(names = "--seed", paramLabel = "N", description = "The ECG and the chip's noise (default: 1).")
    long seed = 1;

    @Mixin
    CalibrationOption calibration;

    @Mixin
    ThreadsOption threads;

    @Override
    public Integer call() {
        Path reportFile = ReportFolder.reportIn(folder);
        LabelledSignal ecg = SyntheticEcg.seeded(seed)
                .withDurationSeconds(TRAINING_SECONDS + TEST_SECONDS + 1)
                .withVentricularBeats(0.15)
                .withAtrialBeats(0.05)
                .generate();
        Model model = Trainer.forTargets("V")
                .withCalibration(calibration.calibration())
                .withChipSeed(chipSeed)
                .withNoiseSeed(seed)
                .withThreads(threads.count())
                .withProgress(terminal())
                .withWarnings(terminal()::warn)
                .train(Excerpt.of(ecg).between(0, TRAINING_SECONDS));
        DetectorReport outcome = DetectorReport.evaluate(
                model, Excerpt.of(ecg).between(TRAINING_SECONDS, TRAINING_SECONDS + TEST_SECONDS));

        ModelFile.write(modelFile(), model);
        SignalCsv.write(signalFile(), List.of(ecg.signal()));
        AnnotationFiles.writeCsv(labelFile(), ecg.annotations());
        Report.titled("Finding abnormal heartbeats on a twin of DYNAP-SE")
                .subtitle("The demo, on synthetic ECG")
                .text(INTRODUCTION)
                .setting("Command", "spiketwin demo --chip-seed " + chipSeed + " --seed " + seed)
                .append(outcome.report())
                .write(reportFile);

        Evaluation evaluation = outcome.evaluations().get(0);
        Map<String, Object> document = new LinkedHashMap<>(new ScoreTable(model, List.of(evaluation)).document());
        document.put("report", reportFile.toString());
        document.put("model", modelFile().toString());
        print(document, summary(model, evaluation) + "\nOpen " + reportFile + " in a browser.\n\n" + nextSteps());
        return DONE;
    }

    private static String summary(Model model, Evaluation evaluation) {
        Score score = evaluation.score();
        double microwatts = 1e6 * evaluation.summary().modelledPowerWatts();
        return "Trained a detector with " + model.neurons().size() + " neurons of the DYNAP-SE twin on "
                + TRAINING_SECONDS
                + " s of synthetic ECG.\nOn the next " + TEST_SECONDS + " s:\n"
                + new Columns()
                        .row("", "beats found", (score.events() - score.missedEvents()) + " of " + score.events())
                        .row(
                                "",
                                "ventricular beats found",
                                score.truePositives() + " of " + (score.truePositives() + score.falseNegatives()))
                        .row("", "false alarms", Long.toString(score.falsePositives()))
                        .row("", "F1", Columns.decimal(score.f1(), 3))
                        .row("", "modelled power", Numbers.format(microwatts, 3) + " uW")
                        .text();
    }

    private String nextSteps() {
        // The launcher says by which name it was called.
        String command = "  " + quoted(System.getProperty("spiketwin.command", "spiketwin"));
        String model = quoted(modelFile());
        String signal = quoted(signalFile());
        return String.join(
                "\n",
                "Next, list every beat with the saved model:",
                command + " detect " + model + " " + signal + " -o -",
                "Try that model on another specimen of the chip:",
                command + " evaluate " + model + " " + signal + " --labels " + quoted(labelFile()) + " --from "
                        + TRAINING_SECONDS + "s --chip-seed " + (chipSeed + 1),
                "Train on a recording of your own (WFDB, EDF, CSV or WAV):",
                command + " train RECORD --target V,E --to 10min -o my.model");
    }

    private Path modelFile() {
        return folder.resolve("demo.model");
    }

    private Path signalFile() {
        return folder.resolve("demo-ecg.csv");
    }

    private Path labelFile() {
        return folder.resolve("demo-labels.csv");
    }

    /** So that the suggested commands can be pasted into a shell. */
    private static String quoted(Object file) {
        String name = file.toString();
        if (File.separatorChar == '\\') {
            return name.matches("[\\w.:\\\\-]+") ? name : '"' + name + '"';
        }
        return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    }
}
