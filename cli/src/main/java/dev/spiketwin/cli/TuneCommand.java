package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.DelayElement;
import dev.spiketwin.circuit.DetectorBank;
import dev.spiketwin.circuit.PatternDetector;
import dev.spiketwin.circuit.SpikePattern;
import dev.spiketwin.circuit.SynapseSearch;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.format.circuit.CircuitExport;
import dev.spiketwin.format.circuit.TuningFile;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.report.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Choose a DYNAP-SE neuron and CAM slots that answer some spike patterns and not others.",
        footer = {
            "  spiketwin tune --target 0,4 --reject 0,0 --reject 4,0 -o pair.json",
            "  spiketwin tune --from pair.json --target 0,4 --reject 4,0 --export board"
        })
final class TuneCommand extends Subcommand {
    private static final int FRESH_TRIALS = 100;

    /** The most errors that a pattern may draw in the fresh trials, as a share. */
    private static final double TOLERATED_ERRORS = 0.1;

    @Option(
            names = "--target",
            paramLabel = "MS,MS...",
            required = true,
            converter = PatternOption.Converter.class,
            description = "A pattern to answer: a spike time in ms for each channel. May be repeated.")
    List<PatternOption> targets = new ArrayList<>();

    @Option(
            names = "--reject",
            paramLabel = "MS,MS...",
            required = true,
            converter = PatternOption.Converter.class,
            description = "A pattern to leave unanswered. May be repeated.")
    List<PatternOption> rejects = new ArrayList<>();

    @Option(
            names = "--delay",
            paramLabel = "T",
            converter = Seconds.class,
            description = "The typical delay of a channel (default: three times the longest target, or 10ms).")
    @Nullable
    Double delaySeconds;

    @Option(
            names = "--jitter",
            paramLabel = "T",
            converter = Seconds.class,
            description = "Moves each spike by up to this (default: 0).")
    double jitterSeconds;

    @Option(names = "--method", paramLabel = "sampling|annealing", description = "How to search (default: annealing).")
    SynapseSearch.Method method = SynapseSearch.Method.ANNEALING;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "The budget: assignments for each of 256 neurons (default: 50).")
    int rounds = 50;

    @Option(
            names = "--from",
            paramLabel = "F",
            description = "Tests a saved tuning, on its own specimen, instead of searching.")
    @Nullable
    Path saved;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F",
            description = "Saves the tuning.")
    @Nullable
    Path output;

    @Option(
            names = "--export",
            paramLabel = "DIR",
            description = "Writes the board's files, with each pattern once as the stimulus.")
    @Nullable
    Path exportFolder;

    @Mixin
    TwinOptions twin;

    @Mixin
    TemperatureOption temperature;

    record Answer(String pattern, boolean target, double answered) {
        boolean isRight() {
            return (target ? 1 - answered : answered) <= TOLERATED_ERRORS + 1e-9;
        }
    }

    record Outcome(
            String neuron, List<Integer> slots, int trials, List<Answer> answers, boolean pass, List<String> files) {}

    @Override
    public Integer call() {
        List<Path> inputs = Stream.concat(twin.calibration.files().stream(), Stream.ofNullable(saved))
                .toList();
        if (output != null) {
            OutputFile.requireNotAnInput(output, inputs);
        }
        TuningFile tuning = saved == null ? search() : reload(saved);
        PatternDetector detector = tuning.detector();
        DetectorBank bank = new DetectorBank(chipOf(tuning), List.of(detector));
        List<Answer> answers = Stream.concat(
                        targets.stream().map(each -> answer(bank, each, true)),
                        rejects.stream().map(each -> answer(bank, each, false)))
                .toList();
        boolean pass = answers.stream().allMatch(Answer::isRight);
        List<String> files = write(tuning, inputs).stream().map(Path::toString).toList();
        Outcome outcome =
                new Outcome(detector.neuron().toString(), detector.slots(), FRESH_TRIALS, answers, pass, files);
        print(outcome, text(outcome));
        return pass ? DONE : NOT_MET;
    }

    private TuningFile reload(Path file) {
        for (String option : List.of("--calibration", "--chip-seed", "--delay", "--method", "--rounds")) {
            if (isGiven(option)) {
                throw new InputException(option + " does not go with --from, which tests a tuning on its own specimen");
            }
        }
        return TuningFile.read(file);
    }

    private DynapseTwin.Builder chipOf(TuningFile tuning) {
        return isGiven("--temperature") ? tuning.chip().temperatureCelsius(temperature.celsius) : tuning.chip();
    }

    private TuningFile search() {
        Calibration calibration = twin.calibration.calibration();
        int channels = targets.get(0).channels();
        Stream.concat(targets.stream(), rejects.stream()).forEach(pattern -> pattern.requireChannels(channels));
        double longest =
                targets.stream().mapToDouble(PatternOption::seconds).max().orElseThrow();
        double delay = delaySeconds == null ? Math.max(0.010, 3 * longest) : delaySeconds;
        PatternDetector template = PatternDetector.delays(
                        DelayElement.forDelay(delay, calibration).biases(), channels)
                .balancedOn(targets.get(0).pattern(), calibration);
        DynapseTwin.Builder chip = twin.builder().temperatureCelsius(temperature.celsius);
        SynapseSearch search = new SynapseSearch(chip, template)
                .method(method)
                .rounds(rounds)
                .jitterSeconds(jitterSeconds)
                .seed(twin.noiseSeed)
                .progress(terminal());
        targets.forEach(each -> search.target(each.pattern()));
        rejects.forEach(each -> search.reject(each.pattern()));
        SynapseSearch.Result result = search.run();
        return TuningFile.of(result.detector(), chip)
                .withOrigin("targets", targets.toString())
                .withOrigin("rejects", rejects.toString())
                .withOrigin("method", method.name().toLowerCase(Locale.ROOT))
                .withOrigin("jitter_s", Numbers.format(jitterSeconds))
                .withOrigin("seed", Long.toString(twin.noiseSeed))
                .withOrigin("candidates", Long.toString(result.candidates()));
    }

    private Answer answer(DetectorBank bank, PatternOption option, boolean target) {
        SpikePattern pattern = option.pattern();
        long seed = Seeds.derive(twin.noiseSeed, "fresh " + pattern);
        return new Answer(option.toString(), target, bank.firingShares(pattern, jitterSeconds, FRESH_TRIALS, seed)[0]);
    }

    private List<Path> write(TuningFile tuning, List<Path> inputs) {
        List<Path> files = new ArrayList<>();
        if (output != null) {
            tuning.write(output);
            files.add(output);
        }
        if (exportFolder != null) {
            PatternDetector detector = tuning.detector();
            CircuitExport export = CircuitExport.of(detector.config())
                    .sparing(Stream.concat(inputs.stream(), files.stream()).toList());
            for (PatternOption each :
                    Stream.concat(targets.stream(), rejects.stream()).toList()) {
                export = export.withTrial(detector.events(each.pattern()));
            }
            files.addAll(export.write(exportFolder));
        }
        return files;
    }

    private static String text(Outcome outcome) {
        Columns columns = new Columns().row("pattern (ms)", "to", "answered in " + outcome.trials + " fresh trials");
        outcome.answers.forEach(
                each -> columns.row(each.pattern, each.target ? "answer" : "reject", Numbers.percent(each.answered)));
        return "Neuron " + outcome.neuron + ", CAM slots " + outcome.slots + "\n\n"
                + columns.text().stripTrailing() + "\n\n"
                + (outcome.pass ? "" : "It errs in over a tenth of the trials; try more --rounds or another --delay.\n")
                + (outcome.files.isEmpty() ? "" : "Wrote " + String.join(", ", outcome.files));
    }
}
