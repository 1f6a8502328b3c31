package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.device.Activity;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.design.Placement;
import dev.spiketwin.device.dynapse.design.Placer;
import dev.spiketwin.device.spikey.SpikeyConfig;
import dev.spiketwin.device.spikey.SpikeyMapper;
import dev.spiketwin.device.spikey.SpikeyTwin;
import dev.spiketwin.format.circuit.CircuitExport;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.internal.OutputFile;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A graph on a chip. The factories throw an {@code InputException} that says what does not fit. */
public abstract class Mapping {
    final ChipNetwork chip;
    final List<String> approximations;

    private Mapping(Imported graph, boolean isSpikey, double slowdown) {
        chip = new ChipNetwork(graph.stack(), isSpikey, slowdown);
        approximations = new ArrayList<>(chip.approximations);
        if (graph.reading.has(Reading.Choice.SUBTRACTION)) {
            approximations.add("the chip resets to a fixed level, not by subtraction");
        }
    }

    /** A slowdown of 0 asks for the least that suits the chip. */
    public static Mapping toDynapse(Imported graph, double slowdown, Calibration calibration) {
        return new OnDynapse(graph, slowdown, calibration);
    }

    public static Mapping toSpikey(Imported graph, double slowdown) {
        return new OnSpikey(graph, slowdown);
    }

    /** Each way in which the chip departs from the graph, in a sentence. Mismatch and noise come on top. */
    public final List<String> approximations() {
        return List.copyOf(approximations);
    }

    public final double slowdown() {
        return chip.slowdown;
    }

    /** The spikes of each firing node on a specimen, by its name and in the graph's own time. */
    public final Map<String, Spikes> run(Feed feed, long endMicros, long chipSeed, long noiseSeed) {
        Function<Population, Spikes> fired = play(feed, endMicros, chipSeed, noiseSeed);
        Map<String, Spikes> byNode = new LinkedHashMap<>();
        chip.placed.forEach(each -> byNode.put(each.name(), stretched(fired.apply(each), 1 / chip.slowdown)));
        return byNode;
    }

    abstract Function<Population, Spikes> play(Feed feed, long endMicros, long chipSeed, long noiseSeed);

    /** Writes where each neuron lies and, for a DYNAP-SE, the files that the board loads. Returns the files. */
    public abstract List<Path> write(Path folder, Feed feed, List<Path> spared);

    /** Writes what {@link #run} returned. */
    public static void writeSpikes(Path file, Map<String, Spikes> byNode) {
        record Spike(long timeMicros, String node, int neuron) {}
        List<Spike> all = new ArrayList<>();
        byNode.forEach((node, spikes) -> spikes.forEach((micros, neuron) -> all.add(new Spike(micros, node, neuron))));
        all.sort(Comparator.comparingLong(Spike::timeMicros));
        RowWriter.write(
                file,
                Playback.SPIKE_HEADINGS,
                rows -> all.forEach(spike -> Playback.writeSpike(rows, spike.timeMicros, spike.node, spike.neuron)));
    }

    final List<Population> inputs() {
        return chip.network.populations().stream().filter(Population::isInput).toList();
    }

    final Spikes onChip(Feed feed, Population input) {
        return stretched(feed.spikesOf(input), chip.slowdown);
    }

    private static Spikes stretched(Spikes spikes, double factor) {
        Spikes.Builder stretched = Spikes.builder();
        spikes.forEach((micros, address) -> stretched.accept(Math.round((double) micros * factor), address));
        return stretched.build();
    }

    static Path placesIn(Path folder, List<Path> spared) {
        Path file = folder.resolve("places.csv");
        OutputFile.requireNotAnInput(file, spared);
        return file;
    }

    private static final class OnDynapse extends Mapping {
        private final Calibration calibration;
        private final Placement placement;

        OnDynapse(Imported graph, double slowdown, Calibration calibration) {
            super(graph, false, slowdown);
            this.calibration = calibration;
            placement = place(Placer.of(chip.network).calibration(calibration));
            approximations.addAll(placement.approximations());
        }

        private Placement place(Placer placer) {
            try {
                return placer.place();
            } catch (InputException throughU0) {
                approximations.add(
                        "the inputs feed chips beyond U0, which the twin allows and" + " the cAER of 2018 does not");
                return placer.feedEveryChip().place();
            }
        }

        private Spikes events(Feed feed) {
            return Spikes.merge(inputs().stream()
                    .map(input -> placement.stimulus(input, onChip(feed, input)).events())
                    .toList());
        }

        @Override
        Function<Population, Spikes> play(Feed feed, long endMicros, long chipSeed, long noiseSeed) {
            DynapseTwin twin = DynapseTwin.builder()
                    .calibration(calibration)
                    .chipSeed(chipSeed)
                    .noiseSeed(noiseSeed)
                    .build(placement.config());
            twin.inject(events(feed));
            Spikes fired = twin.advanceTo(Math.round((double) endMicros * chip.slowdown));
            return population -> placement.spikesOf(population, fired);
        }

        @Override
        public List<Path> write(Path folder, Feed feed, List<Path> spared) {
            Path places = placesIn(folder, spared);
            List<Path> files = new ArrayList<>(CircuitExport.of(placement.config())
                    .withTrial(events(feed))
                    .sparing(spared)
                    .write(folder));
            RowWriter.write(places, List.of("node", "neuron", "address"), rows -> {
                for (Population population : chip.network.populations()) {
                    List<NeuronAddress> addresses = placement.addresses(population);
                    for (int i = 0; i < addresses.size(); i++) {
                        rows.text(population.name())
                                .whole(i)
                                .text(addresses.get(i).toString())
                                .endRow();
                    }
                }
            });
            files.add(places);
            return files;
        }
    }

    private static final class OnSpikey extends Mapping {
        private final SpikeyConfig config;

        OnSpikey(Imported graph, double slowdown) {
            super(graph, true, slowdown);
            boolean fitsOneBlock = SpikeyMapper.oneBlock().misfits(chip.network).isEmpty();
            config = (fitsOneBlock ? SpikeyMapper.oneBlock() : SpikeyMapper.twoBlocks()).map(chip.network);
            if (!fitsOneBlock) {
                approximations.add("it takes both blocks, of which only one works on the chip of the thesis");
            }
            approximations.addAll(config.approximations());
        }

        @Override
        Function<Population, Spikes> play(Feed feed, long endMicros, long chipSeed, long noiseSeed) {
            SpikeyTwin twin =
                    SpikeyTwin.builder().chipSeed(chipSeed).noiseSeed(noiseSeed).build(config);
            inputs().forEach(input -> twin.inject(input, onChip(feed, input)));
            Activity activity = twin.run((double) endMicros * chip.slowdown / 1e6);
            return activity::spikes;
        }

        @Override
        public List<Path> write(Path folder, Feed feed, List<Path> spared) {
            Path places = placesIn(folder, spared);
            RowWriter.write(places, List.of("node", "neuron", "circuit"), rows -> {
                for (Population population : chip.network.populations()) {
                    int[] circuits = population.isInput() ? new int[0] : config.circuits(population);
                    for (int i = 0; i < circuits.length; i++) {
                        rows.text(population.name()).whole(i).whole(circuits[i]).endRow();
                    }
                }
            });
            return List.of(places);
        }
    }
}
