package dev.spiketwin.format.internal.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.internal.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes a table cell by cell: UTF-8, line feeds, and numbers that read back exactly. */
public final class RowWriter {
    private final Writer out;
    private final char delimiter;
    private final StringBuilder row = new StringBuilder();

    private RowWriter(Writer out, char delimiter) {
        this.out = out;
        this.delimiter = delimiter;
    }

    /** Writes a whole file or none, with tabs if its extension is tsv. */
    public static void write(Path file, List<String> headings, Consumer<RowWriter> content) {
        OutputFile.writeText(file, out -> {
            RowWriter rows = new RowWriter(out, Texts.extension(file).equals("tsv") ? '\t' : ',');
            headings.forEach(rows::text);
            rows.endRow();
            content.accept(rows);
        });
    }

    public RowWriter text(String text) {
        row.append(Cells.escape(text)).append(delimiter);
        return this;
    }

    public RowWriter blank() {
        row.append(delimiter);
        return this;
    }

    public RowWriter whole(long value) {
        row.append(value).append(delimiter);
        return this;
    }

    /** The shortest digits that give the same double, which Double.toString finds only from JDK 19. */
    public RowWriter number(double value) {
        String digits = NumberOutput.toString(value + 0.0, true);
        if (digits.indexOf('E') >= 0 && Math.abs(value) > 1e-12 && Math.abs(value) < 1e15) {
            digits = new BigDecimal(digits).stripTrailingZeros().toPlainString();
        }
        row.append(digits, 0, digits.length() - (digits.endsWith(".0") ? 2 : 0)).append(delimiter);
        return this;
    }

    public void endRow() {
        row.setCharAt(row.length() - 1, '\n');
        try {
            out.append(row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        row.setLength(0);
    }
}
