package dev.spiketwin.studies.nilsson;

import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.circuit.Song;
import dev.spiketwin.circuit.TrialRunner;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What the published cricket circuit does on neurons that nobody chose: 256 copies, each on one index of every core. */
final class CricketCensus {
    private static final int COPIES = NeuronAddress.NEURONS_PER_CORE;
    private static final List<Song> SONGS = IntStream.of(20, 0, 10, 30)
            .mapToObj(gap -> Song.doublePulse(gap / 1e3))
            .toList();

    /** By song, the target first, and then by neuron index. */
    private final int[][] counts = new int[SONGS.size()][];

    CricketCensus(DynapseTwin.Builder chip, long seed) {
        CricketCircuit published = CricketCircuit.published();
        DynapseConfig config = new DynapseConfig(
                IntStream.range(0, COPIES)
                        .mapToObj(i -> published
                                .withNeuron(Cell.LN2, i)
                                .withNeuron(Cell.LN3, i)
                                .withNeuron(Cell.LN4, i))
                        .flatMap(circuit -> circuit.connections().stream())
                        .toList(),
                published.config().biases());
        TrialRunner runner = new TrialRunner(chip, config);
        Arrays.setAll(
                counts,
                song -> runner.run(SONGS.get(song).events(0), Seeds.derive(seed, song))
                        .counts(NeuronAddress.NEURONS));
    }

    /** Each copy's spikes for each of the two pulses 20 ms apart. */
    double[] spikesPerPulse(Cell cell) {
        return IntStream.range(0, COPIES)
                .mapToDouble(i -> count(0, cell, i) / 2.0)
                .sorted()
                .toArray();
    }

    /** The share of copies whose output fires for a gap of 0, 10, 20 or 30 ms. */
    double answeringShare(int gapMillis) {
        int song = SONGS.indexOf(Song.doublePulse(gapMillis / 1e3));
        return (double) IntStream.range(0, COPIES)
                        .filter(i -> count(song, Cell.LN4, i) > 0)
                        .count()
                / COPIES;
    }

    /** How many fire for 20 ms and for none of the other three, in one trial each. */
    int selective() {
        return (int) IntStream.range(0, COPIES)
                .filter(i -> IntStream.range(0, SONGS.size())
                        .allMatch(song -> (count(song, Cell.LN4, i) > 0) == (song == 0)))
                .count();
    }

    private int count(int song, Cell cell, int copy) {
        return counts[song][cell.core().neuron(copy).index()];
    }
}
