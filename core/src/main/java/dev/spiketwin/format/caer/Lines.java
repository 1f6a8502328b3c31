package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;

/** The lines of cAER's text files. */
final class Lines {
    private Lines() {}

    /** Passes on each line that is not blank, trimmed, with its number. What the parser refuses is named by line. */
    static void forEach(Path file, ObjIntConsumer<String> parser) {
        Faults faults = new Faults(file);
        try (BufferedReader in = Files.newBufferedReader(file)) {
            int count = 0;
            for (String raw = in.readLine(); raw != null; raw = in.readLine()) {
                int number = ++count;
                String line = raw.strip();
                if (!line.isEmpty()) {
                    faults.check(number, () -> parser.accept(line, number));
                }
            }
        } catch (IOException e) {
            throw InputException.cannotRead(file, e);
        }
        faults.throwIfAny();
    }

    /** A line without the comment that may follow its content. */
    static String content(String line) {
        int comment = line.indexOf('#');
        return comment < 0 ? line : line.substring(0, comment).strip();
    }

    static int number(String name, String text) {
        if (!text.matches("[-+]?0*\\d{1,9}")) {
            throw new InputException(name + " is " + quoted(text) + "; expected a whole number of up to 9 digits");
        }
        return Integer.parseInt(text);
    }

    static String quoted(String text) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
