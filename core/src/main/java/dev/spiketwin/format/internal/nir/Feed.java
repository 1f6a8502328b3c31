package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.csv.ChannelTable;
import dev.spiketwin.format.internal.csv.TableOptions;
import dev.spiketwin.network.Population;
import dev.spiketwin.spike.Spikes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a graph's inputs are given in a run: spikes, or values that last until they change. */
public final class Feed {
    private static final long TAIL_MICROS = 100_000;

    record Change(long timeMicros, int channel, double value) {}

    /** In order of time. Channels are numbered through all inputs. */
    final List<Change> changes = new ArrayList<>();

    private final Map<String, Integer> sizes = new LinkedHashMap<>();
    private Spikes spikes = Spikes.NONE;
    private long endMicros;

    /** No input at all. */
    public Feed(Imported graph) {
        graph.inputs().forEach(input -> sizes.put(input.name(), input.size()));
    }

    /** Reads spikes or values, whichever the graph was read for. */
    public static Feed read(Imported graph, Path file, TableOptions options, List<String> columns) {
        if (graph.inputs().isEmpty()) {
            throw InputException.in(graph.graph.file, "the graph has no input to give " + file + " to");
        }
        Feed feed = new Feed(graph);
        boolean takesSpikes = graph.inputs().get(0).isInput();
        Spikes.Builder spikes = Spikes.builder();
        ChannelTable.Extent extent = ChannelTable.read(
                file,
                options,
                new ChannelTable.Purpose(feed.sizes, graph.timing.rowSeconds(), columns, takesSpikes),
                (timeMicros, channel, value) -> {
                    if (!takesSpikes) {
                        feed.changes.add(new Change(timeMicros, channel, value));
                    }
                    for (int spike = 0; takesSpikes && spike < value; spike++) {
                        spikes.accept(timeMicros, channel);
                    }
                });
        feed.spikes = spikes.build();
        feed.changes.sort(Comparator.comparingLong(Change::timeMicros));
        feed.endMicros = extent.endMicros() + (extent.isGrid() ? 0 : TAIL_MICROS);
        return feed;
    }

    /** The end of a grid, or a while after the last of a list of events. */
    public long endMicros() {
        return endMicros;
    }

    public int spikeCount() {
        return spikes.size();
    }

    int firstChannel(Population input) {
        return sizes.entrySet().stream()
                .takeWhile(each -> !each.getKey().equals(input.name()))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    /** The spikes of the input that has a population's name, addressed by its own channels. */
    Spikes spikesOf(Population input) {
        int first = firstChannel(input);
        return spikes.filter(channel -> channel >= first && channel < first + input.size())
                .mapAddresses(channel -> channel - first);
    }
}
