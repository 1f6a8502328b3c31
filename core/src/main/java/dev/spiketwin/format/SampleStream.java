package dev.spiketwin.format;

import dev.spiketwin.format.internal.csv.LiveTable;
import dev.spiketwin.signal.SampleReader;
import java.util.OptionalDouble;

/** One channel of samples that can be read only once. A missing sample is NaN. */
public final class SampleStream implements SampleReader {
    private final LiveTable table;

    SampleStream(LiveTable table) {
        this.table = table;
    }

    public String name() {
        return table.name();
    }

    /** Empty if unknown. */
    public String unit() {
        return table.unit();
    }

    /** From the settings or a column of times; empty if there is neither. */
    public OptionalDouble rateHz() {
        return Double.isNaN(table.rateHz()) ? OptionalDouble.empty() : OptionalDouble.of(table.rateHz());
    }

    /** Returns the samples that have arrived, and waits only if there are none. */
    @Override
    public int read(double[] buffer) {
        return table.read(buffer);
    }
}
