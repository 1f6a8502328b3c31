package dev.spiketwin.format.caer;

import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A NetParser file, as text or XML: connections in order, and the comments between them. Reading checks each value's
 * range; whether the connections fit the chip together is a question for the routing table. Immutable.
 */
public final class NetworkFile {
    /** A connection, the line that it was read from, and the comment lines above it. */
    record Entry(Connection connection, int line, List<String> comments) {}

    final List<Entry> entries;
    final List<String> closingComments;
    private final Dialect dialect;

    NetworkFile(List<Entry> entries, List<String> closingComments, Dialect dialect) {
        this.entries = List.copyOf(entries);
        this.closingComments = List.copyOf(closingComments);
        this.dialect = dialect;
    }

    public static NetworkFile of(List<Connection> connections) {
        List<Entry> entries = new ArrayList<>();
        connections.forEach(connection -> entries.add(new Entry(connection, entries.size() + 1, List.of())));
        return new NetworkFile(entries, List.of(), Dialect.TEXT);
    }

    public static NetworkFile read(Path file) {
        return parse(Lines.read(file));
    }

    /**
     * Reads a file's text, which messages call by a name. Not API.
     *
     * @hidden
     */
    public static NetworkFile internalParse(String name, String text) {
        return parse(Lines.of(name, text));
    }

    private static NetworkFile parse(Lines lines) {
        return lines.isXml() ? NetworkXml.read(lines) : NetworkText.read(lines);
    }

    /** Adds a comment at the top, which cAER shows in its log on loading. */
    public NetworkFile withHeading(String text) {
        List<String> comments =
                new ArrayList<>(text.lines().map(line -> "#! " + line).toList());
        if (entries.isEmpty()) {
            comments.addAll(closingComments);
            return new NetworkFile(entries, comments, dialect);
        }
        Entry first = entries.get(0);
        comments.addAll(first.comments());
        List<Entry> headed = new ArrayList<>(entries);
        headed.set(0, new Entry(first.connection(), first.line(), comments));
        return new NetworkFile(headed, closingComments, dialect);
    }

    public List<Connection> connections() {
        return entries.stream().map(Entry::connection).toList();
    }

    /** The line, counted from 1, of the connection at an index of {@link #connections}. */
    public int line(int index) {
        return entries.get(index).line();
    }

    /** The dialect that was read. */
    public Dialect dialect() {
        return dialect;
    }

    /** Writes XML if the name ends in {@code .xml}, and otherwise text. XML cannot hold the virtual chip. */
    public void write(Path file) {
        if (Dialect.forName(file) == Dialect.TEXT) {
            OutputFile.writeText(file, out -> NetworkText.write(this, out));
        } else {
            NetworkXml.requireWritable(this, file);
            OutputFile.writeText(file, out -> NetworkXml.write(this, out));
        }
    }
}
