package dev.spiketwin.cli;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.board.Emulation;
import dev.spiketwin.format.internal.board.Oscilloscope;
import dev.spiketwin.format.internal.board.Playlist;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.internal.Require;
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
        name = "emulate",
        description = {
            "Run a DYNAP-SE's own network, bias and stimulus files on the twin, and record its spikes.",
            "Time 0 is the start of the stimulus. As in cAER, a line that breaks a limit is skipped."
        },
        footer = {
            "  spiketwin emulate --network network.txt --biases biases.txt --stimulus stimulus.txt \\",
            "      --isi-base 900 --duration 10s --scope U00C01N005 -o run.aedat"
        })
final class EmulateCommand extends Subcommand {
    private static final double MAX_SECONDS = 30 * 24 * 3600;
    private static final long DEFAULT_TAIL_MICROS = 1_000_000;

    @Option(
            names = "--network",
            paramLabel = "F",
            required = true,
            order = 1,
            description = "Connections, as text or XML. A second file adds to the first.")
    List<Path> networks = new ArrayList<>();

    @Option(
            names = "--biases",
            paramLabel = "F",
            required = true,
            order = 2,
            description = "Biases, as text or XML. A later file wins; what none sets is as on a silent core.")
    List<Path> biases = new ArrayList<>();

    @Option(
            names = "--stimulus",
            paramLabel = "F",
            arity = "1..*",
            order = 10,
            description = "Spike-generator files, played in turn.")
    List<Path> stimuli = new ArrayList<>();

    @Mixin
    GeneratorOptions generator;

    @Option(
            names = "--pause",
            paramLabel = "T",
            order = 13,
            converter = Seconds.class,
            description = "Silence between two stimulus files (default: 0).")
    double pauseSeconds;

    @Option(names = "--repeat", order = 14, description = "Play the stimulus over and over.")
    boolean repeats;

    @Option(
            names = "--duration",
            paramLabel = "T",
            order = 20,
            converter = Seconds.class,
            description = "How long to record (default: the stimulus and a second more).")
    @Nullable
    Double durationSeconds;

    @Option(
            names = "--settle",
            paramLabel = "T",
            order = 21,
            converter = Seconds.class,
            description = "How long the twin idles before time 0, as a board does (default: 10s).")
    double settleSeconds = 10;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "F",
            required = true,
            order = 22,
            description = "The recording: AEDAT, or a table if the name ends in .csv.")
    Path output;

    @Option(
            names = "--scope",
            paramLabel = "ADDRESS",
            split = ",",
            order = 30,
            description = "Trace the membrane and synapses of a neuron, such as U00C01N005.")
    List<String> scoped = new ArrayList<>();

    @Option(
            names = "--scope-output",
            paramLabel = "F",
            order = 31,
            description = "The table of traces (default: the output's name with .scope.csv).")
    @Nullable
    Path scopeOutput;

    @Option(
            names = "--scope-step",
            paramLabel = "T",
            order = 32,
            converter = Seconds.class,
            description = "The time between two rows of traces (default: the twin's step).")
    @Nullable
    Double scopeStepSeconds;

    @Option(
            names = "--step",
            paramLabel = "T",
            order = 40,
            converter = Seconds.class,
            description = "The twin's time step (default: 0.1ms).")
    double stepSeconds = 1e-4;

    @Mixin
    TwinOptions twinOptions;

    @Mixin
    TemperatureOption temperature;

    @Mixin
    ThreadsOption threads;

    record Outcome(
            String output,
            @Nullable String scope,
            double durationS,
            long spikes,
            int activeNeurons,
            long inputEvents,
            double modelledEnergyJ,
            long chipSeed,
            long seed) {}

    @Override
    public Integer call() {
        Oscilloscope scope = scope();
        guardOutputs(scope);
        DynapseConfig config = Emulation.load(networks, biases, terminal()::warn);
        Playlist playlist = playlist();
        long endMicros = endMicros(playlist);
        DynapseTwin.Builder builder = twinOptions
                .builder()
                .temperatureCelsius(temperature.celsius)
                .stepMicros(Seconds.toStepMicros(stepSeconds));
        if (scope != null) {
            scope.neurons().forEach(builder::watch);
        }
        DynapseTwin twin = builder.build(config);
        Emulation emulation = new Emulation(twin, playlist, endMicros, scope);
        emulation.review(config, terminal()::warn);
        twin.settle(settleSeconds);
        emulation.record(output, notes(), terminal());
        report(new Outcome(
                output.toString(),
                scope == null ? null : scope.file().toString(),
                endMicros / 1e6,
                twin.eventCounts().spikes(),
                emulation.activeNeurons(),
                twin.eventCounts().inputEvents(),
                twin.modelledEnergyJoules(),
                twinOptions.chipSeed,
                twinOptions.noiseSeed));
        return DONE;
    }

    private List<String> notes() {
        return List.of("Calibration " + twinOptions.calibration.calibration().name() + ", noise seed "
                + twinOptions.noiseSeed + ", settled for " + Texts.number(settleSeconds) + " s at "
                + Texts.number(temperature.celsius) + " C");
    }

    private @Nullable Oscilloscope scope() {
        if (scoped.isEmpty()) {
            if (scopeOutput != null) {
                throw new InputException("--scope-output needs --scope, which names the neuron to trace");
            }
            return null;
        }
        return new Oscilloscope(
                scoped.stream().map(Oscilloscope::address).toList(),
                micros("--scope-step", scopeStepSeconds == null ? stepSeconds : scopeStepSeconds),
                scopeOutput == null ? output.resolveSibling(Texts.stem(output) + ".scope.csv") : scopeOutput);
    }

    private void guardOutputs(@Nullable Oscilloscope scope) {
        List<Path> inputs = Stream.of(networks, biases, stimuli, twinOptions.calibration.files())
                .flatMap(List::stream)
                .toList();
        OutputFile.requireNotAnInput(output, inputs);
        if (scope != null) {
            OutputFile.requireNotAnInput(scope.file(), inputs);
            OutputFile.requireDistinct(output, scope.file());
        }
    }

    private Playlist playlist() {
        int isiBase = stimuli.isEmpty() ? 1 : generator.requiredIsiBase();
        List<GeneratorProgram> programs = stimuli.stream()
                .map(file -> Playlist.program(file, StimulusFile.read(file), generator.intervalTicks))
                .toList();
        return new Playlist(programs, isiBase, micros("--pause", pauseSeconds), repeats);
    }

    private long endMicros(Playlist playlist) {
        if (durationSeconds != null) {
            return micros("--duration", Require.positive("--duration", durationSeconds));
        }
        if (stimuli.isEmpty() || repeats) {
            throw new InputException("give --duration, since no stimulus that ends tells how long to record");
        }
        return playlist.durationMicros() + DEFAULT_TAIL_MICROS;
    }

    private static long micros(String option, double seconds) {
        return Math.round(1e6 * Require.inRange(option + " in seconds", seconds, 0, MAX_SECONDS));
    }

    private void report(Outcome outcome) {
        String text = String.format(
                Locale.ROOT,
                "%d spikes of %d neurons in %s s, from %d input events (modelled energy %.3g J)%nWrote %s",
                outcome.spikes(),
                outcome.activeNeurons(),
                Texts.number(outcome.durationS()),
                outcome.inputEvents(),
                outcome.modelledEnergyJ(),
                output);
        print(outcome, outcome.scope() == null ? text : text + " and " + outcome.scope());
    }
}
