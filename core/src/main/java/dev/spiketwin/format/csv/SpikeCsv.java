package dev.spiketwin.format.csv;

import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.csv.RowWriter;
import dev.spiketwin.format.internal.csv.SpikeTable;
import dev.spiketwin.format.internal.csv.TableOptions;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The board's spikes as {@code time_us,chip,core,neuron}. An address is a {@link NeuronAddress#index}. */
public final class SpikeCsv {
    private SpikeCsv() {}

    /** Writes the spikes that a source hands to its sink, such as {@code write(file, spikes::forEach)}. */
    public static void write(Path file, Consumer<SpikeSink> source) {
        RowWriter.write(
                file,
                List.of("time_us", "chip", "core", "neuron"),
                rows -> source.accept((timeMicros, address) -> {
                    NeuronAddress neuron = NeuronAddress.ofIndex(address);
                    rows.whole(timeMicros)
                            .whole(neuron.chip())
                            .whole(neuron.core())
                            .whole(neuron.neuron())
                            .endRow();
                }));
    }

    /** Hands each spike to a sink in the order stored, and returns how many there were. */
    public static long read(Path file, SpikeSink sink) {
        return SpikeTable.read(file, TableOptions.warningTo(message -> {}), sink);
    }
}
