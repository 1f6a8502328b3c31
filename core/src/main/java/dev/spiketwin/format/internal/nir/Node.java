package dev.spiketwin.format.internal.nir;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.hdf5.Hdf5Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One node with its datasets, which are checked as they are asked for. */
final class Node {
    private static final int MAX_WHOLE = 100_000_000;

    /** In a sub-graph it is a path, such as {@code lif1/lif}. No name in a file can hold a slash. */
    final String name;

    final NodeType type;
    final SortedMap<String, Hdf5Array> datasets;

    private final Path file;

    Node(Path file, String name, NodeType type, Map<String, Hdf5Array> datasets) {
        this.file = file;
        this.name = name;
        this.type = type;
        this.datasets = new TreeMap<>(datasets);
    }

    /** Whether it is an input or output of the whole graph. Those of a sub-graph only pass their signal on. */
    boolean isOuter(NodeType port) {
        return type == port && !name.contains("/");
    }

    boolean has(String key) {
        return datasets.containsKey(key);
    }

    /** The word that a dataset holds in place of numbers; empty if it holds none. */
    String word(String key) {
        Hdf5Array array = datasets.get(key);
        return array == null ? "" : String.join(" ", array.texts());
    }

    Hdf5Array numbers(String key) {
        Hdf5Array array = datasets.get(key);
        if (array == null) {
            throw error("has no '" + key + "'");
        }
        if (array.isText()) {
            throw error("has the text " + Texts.quote(word(key)) + " for '" + key + "'; expected numbers");
        }
        return array;
    }

    int[] wholes(String key, int least) {
        Hdf5Array array = numbers(key);
        if (array.size() > Shapes.MAX_RANK) {
            throw error("has " + array.size() + " values of '" + key + "'; expected one for each axis");
        }
        for (double value : array.toDoubles()) {
            if (!(value >= least && value <= MAX_WHOLE && value == Math.rint(value))) {
                throw error("has " + Texts.number(value) + " in '" + key + "'; expected a whole number from " + least
                        + " to " + MAX_WHOLE);
            }
        }
        return Arrays.stream(array.toDoubles()).mapToInt(value -> (int) value).toArray();
    }

    /** A whole number for each of some axes, where the file may give one for all. */
    int[] perAxis(String key, int axes, int least, int absent) {
        int[] given = has(key) ? wholes(key, least) : new int[] {absent};
        if (given.length != 1 && given.length != axes) {
            throw error("has " + given.length + " values of '" + key + "'; expected " + (axes == 1 ? "1" : "1 or 2"));
        }
        int[] values = new int[axes];
        Arrays.setAll(values, axis -> given[axis % given.length]);
        return values;
    }

    double[] spread(String key, int[] shape, double absent) {
        return has(key) ? spread(key, shape) : spread(Hdf5Array.scalar(absent), key, shape);
    }

    /** A value for each element of a shape, broadcast as NumPy would. */
    double[] spread(String key, int[] shape) {
        return spread(numbers(key), key, shape);
    }

    private double[] spread(Hdf5Array array, String key, int[] shape) {
        int size = (int) Shapes.size(shape);
        int[] own = array.size() == size ? shape : array.shape();
        for (int back = 1; back <= own.length; back++) {
            int length = own[own.length - back];
            if (length != 1 && (back > shape.length || length != shape[shape.length - back])) {
                throw error("has '" + key + "' of shape " + Arrays.toString(own) + ", which does not fit the shape "
                        + Arrays.toString(shape));
            }
        }
        double[] values = new double[size];
        for (int element = 0; element < size; element++) {
            int index = 0;
            for (int back = 1, rest = element, stride = 1; back <= Math.min(own.length, shape.length); back++) {
                index += stride * (rest % own[own.length - back]);
                stride *= own[own.length - back];
                rest /= shape[shape.length - back];
            }
            values[element] = array.get(index);
            // An infinite threshold is how some exporters write a neuron that never fires.
            if (!(key.endsWith("threshold") && values[element] == Double.POSITIVE_INFINITY)) {
                finite(key, values[element]);
            }
        }
        return values;
    }

    double finite(String key, double value) {
        if (!Double.isFinite(value)) {
            throw error("has " + value + " in '" + key + "'; expected finite numbers");
        }
        return value;
    }

    InputException error(String predicate) {
        return InputException.in(file, this + " " + predicate);
    }

    @Override
    public String toString() {
        return "the " + type + " node " + Texts.quote(name);
    }
}
