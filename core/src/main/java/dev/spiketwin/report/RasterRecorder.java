package dev.spiketwin.report;

import dev.spiketwin.spike.SpikeSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Keeps spikes for a raster in bounded memory. Whenever it is full it gives up every other row, and once few rows are
 * left it coarsens time instead. The rows that remain are complete, so their firing patterns are true.
 */
final class RasterRecorder implements SpikeSink {
    private static final int FEWEST_ROWS = 16;

    private final int capacity;
    private final NavigableMap<Integer, Row> rows = new TreeMap<>();
    private int stride = 1;
    private long tickMicros = 1000;
    private int size;

    /** Addresses run from 0 to below the row count. */
    RasterRecorder(int rowCount, int capacity) {
        for (int address = 0; address < rowCount; address++) {
            rows.put(address, new Row());
        }
        this.capacity = Math.max(capacity, 16 * FEWEST_ROWS);
    }

    /**
     * What a page needs to draw the spikes.
     *
     * @param addresses of the rows that were kept
     * @param counts how many of the times belong to each address
     * @param data {@link Packed} times in ticks, address by address
     */
    record Raster(double tick, List<Integer> addresses, List<Integer> counts, String data) {}

    /** Each address's spikes must come in time order. */
    @Override
    public void accept(long timeMicros, int address) {
        Row row = rows.get(address);
        if (row != null && row.add(timeMicros / tickMicros)) {
            size++;
            while (size > capacity) {
                shrink();
            }
        }
    }

    Raster raster() {
        Packed ticks = new Packed();
        List<Integer> counts = new ArrayList<>();
        for (Row row : rows.values()) {
            counts.add(row.size);
            Arrays.stream(row.ticks, 0, row.size).forEach(ticks::add);
        }
        return new Raster(tickMicros / 1e6, List.copyOf(rows.keySet()), counts, ticks.text());
    }

    private void shrink() {
        if (rows.size() >= 2 * FEWEST_ROWS) {
            stride *= 2;
            rows.keySet().removeIf(address -> address % stride != 0);
        } else {
            tickMicros *= 2;
            rows.values().forEach(Row::halveTicks);
        }
        size = rows.values().stream().mapToInt(row -> row.size).sum();
    }

    private static final class Row {
        private long[] ticks = new long[16];
        private int size;

        boolean add(long tick) {
            if (size > 0 && ticks[size - 1] == tick) {
                return false;
            }
            if (size == ticks.length) {
                ticks = Arrays.copyOf(ticks, size + size / 2);
            }
            ticks[size++] = tick;
            return true;
        }

        void halveTicks() {
            int count = size;
            size = 0;
            for (int i = 0; i < count; i++) {
                add(ticks[i] / 2);
            }
        }
    }
}
