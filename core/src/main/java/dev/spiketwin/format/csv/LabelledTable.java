package dev.spiketwin.format.csv;

import dev.spiketwin.format.internal.csv.ExampleTable;
import dev.spiketwin.format.internal.csv.TableOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Examples for a classifier: a row of measurements and a label for each. No value may be missing. */
public final class LabelledTable {
    private final ExampleTable table;

    private LabelledTable(ExampleTable table) {
        this.table = table;
    }

    /**
     * Takes the labels from a column with a name such as "label", "class" or "species", else from the first column
     * whose text recurs, else from the last. Every other column of numbers is a feature, except row numbers.
     */
    public static LabelledTable read(Path file, Consumer<String> warnings) {
        return new LabelledTable(ExampleTable.read(file, Optional.empty(), TableOptions.warningTo(warnings)));
    }

    /** Takes the labels from the named column. */
    public static LabelledTable read(Path file, String labelColumn, Consumer<String> warnings) {
        return new LabelledTable(ExampleTable.read(file, Optional.of(labelColumn), TableOptions.warningTo(warnings)));
    }

    public List<String> featureNames() {
        return table.featureNames();
    }

    public String labelName() {
        return table.labelName();
    }

    /** A copy of the measurements, by row and then by feature. */
    public double[][] features() {
        return table.rows().stream().map(double[]::clone).toArray(double[][]::new);
    }

    /** The label of each row. */
    public List<String> labels() {
        return List.copyOf(table.labels());
    }

    /** The distinct labels, in the order in which they first occur. */
    public List<String> classes() {
        return table.labels().stream().distinct().toList();
    }
}
