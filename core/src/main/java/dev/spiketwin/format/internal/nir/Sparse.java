package dev.spiketwin.format.internal.nir;

import dev.spiketwin.format.internal.Allowance;
import dev.spiketwin.network.Synapses;
import java.util.Arrays;
import java.util.BitSet;

/** A matrix without its zeros, with a row for each output. Immutable. */
final class Sparse {
    private static final int BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;

    /** What a synapse takes at most while its projection is built. */
    private static final int BYTES_PER_SYNAPSE = 32;

    /** Takes the entries of one row in any order, and adds up those of one column. */
    interface Entries {
        void add(int column, double value);
    }

    interface Rows {
        void list(int row, Entries entries);
    }

    final int rows;
    final int columns;

    private final Allowance allowance;
    private final String what;
    private final int[] starts;
    private int[] columnOf = new int[0];
    private double[] values = new double[0];
    private int size;

    private Sparse(int rows, int columns, Allowance allowance, String what) {
        this.rows = rows;
        this.columns = columns;
        this.allowance = allowance;
        this.what = what;
        allowance.claim(Integer.BYTES * (double) rows, what);
        allowance.work((double) rows + columns, what);
        starts = new int[rows + 1];
    }

    static Sparse of(int rows, int columns, Allowance allowance, String what, Rows content) {
        Sparse matrix = new Sparse(rows, columns, allowance, what);
        int[] latestOfColumn = new int[columns];
        Arrays.fill(latestOfColumn, -1);
        for (int row = 0; row < rows; row++) {
            int start = matrix.size;
            content.list(row, (column, value) -> {
                if (latestOfColumn[column] >= start) {
                    matrix.values[latestOfColumn[column]] += value;
                } else if (value != 0) {
                    latestOfColumn[column] = matrix.append(column, value);
                }
            });
            matrix.starts[row + 1] = matrix.size;
        }
        return matrix;
    }

    static Sparse diagonal(double[] factors, Allowance allowance, String what) {
        return of(factors.length, factors.length, allowance, what, (row, entries) -> entries.add(row, factors[row]));
    }

    static Sparse identity(int size, Allowance allowance, String what) {
        return of(size, size, allowance, what, (row, entries) -> entries.add(row, 1));
    }

    private int append(int column, double value) {
        if (size == values.length) {
            int more = Math.max(16, size / 2);
            allowance.require(BYTES_PER_ENTRY * ((double) size + more), what);
            allowance.claim(BYTES_PER_ENTRY * (double) more, what);
            columnOf = Arrays.copyOf(columnOf, size + more);
            values = Arrays.copyOf(values, size + more);
        }
        columnOf[size] = column;
        values[size] = value;
        return size++;
    }

    void listRow(int row, double factor, Entries entries) {
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
            entries.add(columnOf[entry], factor * values[entry]);
        }
    }

    int size() {
        return size;
    }

    double largestMagnitude() {
        return Arrays.stream(values, 0, size).map(Math::abs).max().orElse(0);
    }

    boolean isEmptyRow(int row) {
        return starts[row] == starts[row + 1];
    }

    /** The columns with a positive entry, or those with a negative one. */
    BitSet columnsOfSign(boolean positive) {
        BitSet found = new BitSet();
        for (int entry = 0; entry < size; entry++) {
            if (positive ? values[entry] > 0 : values[entry] < 0) {
                found.set(columnOf[entry]);
            }
        }
        return found;
    }

    /** Whether it only picks, reorders or repeats elements. */
    boolean isSelection() {
        for (int row = 0; row < rows; row++) {
            if (!isEmptyRow(row) && (starts[row + 1] > starts[row] + 1 || values[starts[row]] != 1)) {
                return false;
            }
        }
        return true;
    }

    boolean isIdentity() {
        return rows == columns && size == rows && isSelection() && Arrays.equals(columnOf, 0, size, starts, 0, size);
    }

    Sparse times(Sparse right) {
        if (right.isIdentity()) {
            return this;
        }
        for (int entry = 0; entry < size; entry++) {
            allowance.work(1.0 + right.starts[columnOf[entry] + 1] - right.starts[columnOf[entry]], what);
        }
        return of(
                rows,
                right.columns,
                allowance,
                what,
                (row, entries) -> listRow(row, 1, (middle, value) -> right.listRow(middle, value, entries)));
    }

    double[] times(double[] vector) {
        double[] product = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                product[row] += values[entry] * vector[columnOf[entry]];
            }
        }
        return product;
    }

    Sparse plus(Sparse other) {
        return of(rows, columns, allowance, what, (row, entries) -> {
            listRow(row, 1, entries);
            other.listRow(row, 1, entries);
        });
    }

    /** The entries that are positive when multiplied by a factor, as synapses of that weight. */
    Synapses synapses(double factor) {
        allowance.require(BYTES_PER_SYNAPSE * (double) size, what);
        Synapses.Builder builder = Synapses.builder(columns, rows);
        for (int row = 0; row < rows; row++) {
            for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
                double weight = factor * values[entry];
                if (weight > 0 || Double.isNaN(weight)) {
                    builder.add(columnOf[entry], row, weight);
                }
            }
        }
        Synapses synapses = builder.build();
        allowance.claim(8.0 * synapses.size() + 4.0 * columns, what);
        return synapses;
    }
}
