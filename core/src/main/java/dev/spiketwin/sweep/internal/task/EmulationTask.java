package dev.spiketwin.sweep.internal.task;

import dev.spiketwin.InputException;
import dev.spiketwin.Progress;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.stimulus.GeneratorProgram;
import dev.spiketwin.format.caer.NetworkFile;
import dev.spiketwin.format.caer.StimulusFile;
import dev.spiketwin.format.internal.board.Emulation;
import dev.spiketwin.format.internal.board.Oscilloscope;
import dev.spiketwin.format.internal.board.Playlist;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Runs the board's own files on the twin, as the command {@code emulate} does, and counts the spikes. */
final class EmulationTask implements Task {
    private static final double MAX_SECONDS = 30 * 24 * 3600;
    private static final long TAIL_MICROS = 1_000_000;

    private static final Setting NETWORK = Setting.texts("network");
    private static final Setting BIASES = Setting.texts("biases");
    private static final Setting STIMULUS = Setting.texts("stimulus").asCondition();
    private static final Setting ISI_BASE = Setting.whole("isi_base", 1, GeneratorProgram.MAX_ISI_BASE);
    private static final Setting INTERVAL = Setting.whole("interval", 0, 65_535);
    private static final Setting PAUSE = Setting.time("pause", 0, MAX_SECONDS);
    private static final Setting REPEAT = Setting.flag("repeat");
    private static final Setting DURATION = Setting.time("duration", 1e-6, MAX_SECONDS);
    private static final Setting SETTLE = Setting.time("settle", 0, MAX_SECONDS);
    private static final Setting STEP = Setting.time("step", 1e-6, 1);
    private static final Setting TEMPERATURE =
            Setting.number("temperature", -273, 1000).asCondition();
    private static final Setting WATCH = Setting.texts("watch");

    private static final List<String> METRICS =
            List.of("mean_rate_hz", "max_rate_hz", "spikes", "active_neurons", "input_events", "modelled_energy_j");

    @Override
    public String name() {
        return "emulation";
    }

    @Override
    public List<Setting> settings() {
        return List.of(
                Setting.CHIP_SEED,
                Setting.NOISE_SEED,
                Setting.CALIBRATION,
                NETWORK,
                BIASES,
                STIMULUS,
                ISI_BASE,
                INTERVAL,
                PAUSE,
                REPEAT,
                DURATION,
                SETTLE,
                STEP,
                TEMPERATURE,
                WATCH);
    }

    @Override
    public boolean takesBiases() {
        return true;
    }

    @Override
    public List<String> metrics(Settings settings) {
        List<String> metrics = new ArrayList<>(METRICS);
        for (Watched watched : watched(settings)) {
            metrics.addAll(watched.metrics());
        }
        return metrics;
    }

    @Override
    public Job prepare(Settings settings, Inputs inputs) {
        DynapseConfig config = BiasChanges.apply(settings, board(settings, inputs));
        Playlist playlist = playlist(settings, inputs);
        if (!settings.has(DURATION) && (!settings.has(STIMULUS) || settings.flag(REPEAT))) {
            throw settings.wrong(REPEAT, "give a duration, since no stimulus that ends tells how long to record");
        }
        long endMicros = settings.micros(DURATION, playlist.durationMicros() + TAIL_MICROS);
        List<Watched> watched = watched(settings);
        DynapseTwin.Builder builder = builder(settings, inputs);
        return warnings -> {
            DynapseTwin twin = builder.build(config);
            Emulation emulation = new Emulation(twin, playlist, endMicros, null);
            emulation.review(config, warnings);
            twin.settle(settings.number(SETTLE, 10));
            Tally tally = new Tally(endMicros / 1e6);
            emulation.run(tally, Progress.IGNORED);
            return measure(twin, tally, BiasChanges.neuronsInUse(config), watched);
        };
    }

    private static DynapseConfig board(Settings settings, Inputs inputs) {
        List<String> networks = settings.get(NETWORK).texts();
        List<String> biasFiles = settings.get(BIASES).texts();
        return inputs.shared(List.of("board", networks, biasFiles), () -> {
            List<Path> networkPaths = settings.blaming(NETWORK, () -> {
                List<Path> paths = networks.stream().map(inputs::file).toList();
                paths.forEach(NetworkFile::read);
                return paths;
            });
            return settings.blaming(
                    BIASES,
                    () -> Emulation.load(
                            networkPaths, biasFiles.stream().map(inputs::file).toList(), inputs::warn));
        });
    }

    private static Playlist playlist(Settings settings, Inputs inputs) {
        int isiBase = settings.has(STIMULUS) ? (int) settings.get(ISI_BASE).number() : 1;
        Integer intervalTicks =
                settings.has(INTERVAL) ? (int) settings.get(INTERVAL).number() : null;
        return settings.blaming(STIMULUS, () -> {
            List<GeneratorProgram> programs = new ArrayList<>();
            for (String name : settings.texts(STIMULUS)) {
                Path file = inputs.file(name);
                StimulusFile stimulus = inputs.shared(List.of("stimulus", name), () -> StimulusFile.read(file));
                programs.add(Playlist.program(file, stimulus, intervalTicks));
            }
            return new Playlist(programs, isiBase, settings.micros(PAUSE, 0), settings.flag(REPEAT));
        });
    }

    private static DynapseTwin.Builder builder(Settings settings, Inputs inputs) {
        DynapseTwin.Builder builder = DynapseTwin.builder()
                .calibration(inputs.calibration(settings))
                .chipSeed(settings.whole(Setting.CHIP_SEED, 1))
                .noiseSeed(settings.whole(Setting.NOISE_SEED, 1));
        settings.blaming(STEP, () -> builder.stepMicros((int) settings.micros(STEP, 100)));
        return settings.blaming(
                TEMPERATURE,
                () -> builder.temperatureCelsius(settings.number(TEMPERATURE, DynapseTwin.DEFAULT_CELSIUS)));
    }

    private static List<Watched> watched(Settings settings) {
        return settings.blaming(
                WATCH, () -> settings.texts(WATCH).stream().map(Watched::named).toList());
    }

    private static Map<String, Double> measure(
            DynapseTwin twin, Tally tally, List<NeuronAddress> inUse, List<Watched> watched) {
        Map<String, Double> metrics = new LinkedHashMap<>();
        metrics.put("mean_rate_hz", tally.meanRateHz(inUse));
        metrics.put("max_rate_hz", Arrays.stream(tally.counts).max().orElse(0) / tally.seconds);
        metrics.put("spikes", (double) Arrays.stream(tally.counts).sum());
        metrics.put("active_neurons", (double)
                Arrays.stream(tally.counts).filter(count -> count > 0).count());
        metrics.put("input_events", (double) twin.eventCounts().inputEvents());
        metrics.put("modelled_energy_j", twin.modelledEnergyJoules());
        for (Watched each : watched) {
            List<String> names = each.metrics();
            metrics.put(names.get(0), (double) tally.spikes(each.neurons()));
            metrics.put(names.get(1), tally.meanRateHz(each.neurons()));
            metrics.put(names.get(2), tally.firstSpikeSeconds(each.neurons()));
        }
        return metrics;
    }

    /** A neuron, or all 256 of a core. */
    private record Watched(String name, List<NeuronAddress> neurons) {
        static Watched named(String name) {
            for (CoreAddress core : CoreAddress.all()) {
                if (core.toString().equalsIgnoreCase(name)) {
                    return new Watched(
                            core.toString(),
                            IntStream.range(0, NeuronAddress.NEURONS_PER_CORE)
                                    .mapToObj(core::neuron)
                                    .toList());
                }
            }
            NeuronAddress neuron = Oscilloscope.address(name);
            if (neuron.isVirtual()) {
                throw new InputException(neuron + " belongs to the spike generator; expected a neuron of U00 to U03");
            }
            return new Watched(neuron.toString(), List.of(neuron));
        }

        List<String> metrics() {
            return List.of(name + ".spikes", name + ".rate_hz", name + ".first_spike_s");
        }
    }

    private static final class Tally implements SpikeSink {
        final double seconds;
        final long[] counts = new long[NeuronAddress.NEURONS];
        private final long[] firstMicros = new long[NeuronAddress.NEURONS];

        Tally(double seconds) {
            this.seconds = seconds;
        }

        @Override
        public void accept(long timeMicros, int address) {
            if (counts[address]++ == 0) {
                firstMicros[address] = timeMicros;
            }
        }

        long spikes(List<NeuronAddress> neurons) {
            return neurons.stream().mapToLong(neuron -> counts[neuron.index()]).sum();
        }

        double meanRateHz(List<NeuronAddress> neurons) {
            return spikes(neurons) / (neurons.size() * seconds);
        }

        double firstSpikeSeconds(List<NeuronAddress> neurons) {
            return neurons.stream()
                    .filter(neuron -> counts[neuron.index()] > 0)
                    .mapToDouble(neuron -> firstMicros[neuron.index()] / 1e6)
                    .min()
                    .orElse(Double.NaN);
        }
    }
}
