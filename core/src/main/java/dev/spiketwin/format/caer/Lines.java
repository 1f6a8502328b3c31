package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.TextLines;
import dev.spiketwin.format.internal.Texts;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The decoded text of one of cAER's files. It is read once, so the file may be a pipe. */
record Lines(Path file, String text) {
    // A board with every CAM on a line of its own takes 8 MB as text and 42 MB as XML.
    private static final long MAX_BYTES = 128L << 20;

    private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?0*\\d{1,9}");
    private static final Pattern WIDE_SPACE = Pattern.compile("[\\p{Zs}&&[^ ]]");
    private static final Pattern TYPOGRAPHIC_HYPHEN = Pattern.compile("[\\u2010-\\u2014\\u2212]");

    // What a spreadsheet adds to a file of one column: quotes, empty cells, and a line that names the separator.
    private static final Pattern ONE_CELL =
            Pattern.compile("sep=.|(?:\"((?:[^\"]++|\"\")*+)\"|([^\",;\\t#]*+))[,;\\t]*+");

    static Lines read(Path file) {
        return new Lines(file, TextLines.readAll(file, MAX_BYTES));
    }

    static Lines of(String name, String text) {
        return new Lines(Path.of(name), text.replace("\uFEFF", ""));
    }

    boolean isXml() {
        return text.stripLeading().startsWith("<");
    }

    /** Passes on each line that is not blank, trimmed, with its number. What the parser refuses is named by line. */
    void forEach(ObjIntConsumer<String> parser) {
        Faults faults = new Faults(file);
        Iterator<String> lines = text.lines().iterator();
        for (int count = 1; lines.hasNext(); count++) {
            int number = count;
            String line =
                    unwrapped(WIDE_SPACE.matcher(lines.next()).replaceAll(" ").strip());
            if (!line.isEmpty()) {
                faults.check(number, () -> parser.accept(line, number));
            }
        }
        faults.throwIfAny();
    }

    private static String unwrapped(String line) {
        Matcher cell = ONE_CELL.matcher(line);
        return cell.matches() ? cell.replaceFirst("$1$2").replace("\"\"", "\"").strip() : line;
    }

    /** A line without the comment that may follow it, and with the plain hyphens that word processors replace. */
    static String content(String line) {
        int comment = line.indexOf('#');
        String content = comment < 0 ? line : line.substring(0, comment).strip();
        return TYPOGRAPHIC_HYPHEN.matcher(content).replaceAll("-").replace("\u2192", "->");
    }

    static int number(String name, String text) {
        if (!WHOLE_NUMBER.matcher(text).matches()) {
            throw new InputException(name + " is " + Texts.quote(text) + "; expected a whole number of up to 9 digits");
        }
        return Integer.parseInt(text);
    }
}
