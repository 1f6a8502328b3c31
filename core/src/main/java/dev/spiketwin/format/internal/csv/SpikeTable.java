package dev.spiketwin.format.internal.csv;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.spike.SpikeSink;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** A table with a row for each spike. */
public final class SpikeTable {
    static final List<String> ADDRESS_HEADINGS = List.of("chip", "core", "neuron");

    /** A double holds whole numbers exactly up to here. */
    private static final double MAX_MICROS = 0x1p53;

    private SpikeTable() {}

    /** Returns how many spikes there were. */
    public static long read(Path file, TableOptions options, SpikeSink sink) {
        try (Table table = Table.open(file, options)) {
            int time = table.columns()
                    .filter(column -> !Double.isNaN(table.heading(column).unitSeconds()))
                    .findFirst()
                    .orElseThrow(() -> missingColumn(table, "of times with a unit"));
            double unitMicros = table.heading(time).unitSeconds() / 1e-6;
            int[] address = ADDRESS_HEADINGS.stream()
                    .mapToInt(name -> columnOf(table, name).orElseThrow(() -> missingColumn(table, "'" + name + "'")))
                    .toArray();
            long count = 0;
            for (Row row = table.next(); row != null; row = table.next(), count++) {
                double micros = table.number(row, time) * unitMicros;
                if (!(Math.abs(micros) <= MAX_MICROS)) {
                    throw table.badCell(row, time, "a time");
                }
                NeuronAddress neuron = new NeuronAddress(
                        whole(table, row, address[0], NeuronAddress.VIRTUAL_CHIP),
                        whole(table, row, address[1], NeuronAddress.CORES_PER_CHIP - 1),
                        whole(table, row, address[2], NeuronAddress.NEURONS_PER_CORE - 1));
                sink.accept(Math.round(micros), neuron.index());
            }
            return count;
        }
    }

    static OptionalInt columnOf(Table table, String name) {
        return table.columns()
                .filter(column -> table.heading(column).key().matches(name + "(?:id)?"))
                .findFirst();
    }

    private static int whole(Table table, Row row, int column, int max) {
        double value = table.numberOrNaN(row, column);
        if (!(value >= 0 && value <= max && value == Math.rint(value))) {
            throw table.badCell(row, column, "a whole number, 0 to " + max);
        }
        return (int) value;
    }

    private static InputException missingColumn(Table table, String which) {
        return InputException.in(
                table.file(), "there is no column " + which + "; expected the headings time_us,chip,core,neuron");
    }
}
