package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.internal.Texts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** NetParser's text: one {@code source->type-cams-target} a line. */
final class NetworkText {
    // Like cAER, take eight numbers between any of the separators.
    private static final Pattern CONNECTION =
            Pattern.compile("[UCN\\s]*+(\\d++)" + "[-UCN>\\s]++(\\d++)".repeat(7), Pattern.CASE_INSENSITIVE);

    private NetworkText() {}

    static NetworkFile read(Lines lines) {
        List<NetworkFile.Entry> entries = new ArrayList<>();
        List<String> comments = new ArrayList<>();
        lines.forEach((line, number) -> {
            if (line.contains("#")) {
                comments.add(line.substring(line.indexOf('#')));
            }
            if (!line.startsWith("#")) {
                entries.add(new NetworkFile.Entry(parse(Lines.content(line)), number, List.copyOf(comments)));
                comments.clear();
            }
        });
        return new NetworkFile(entries, comments, Dialect.TEXT);
    }

    private static Connection parse(String line) {
        Matcher fields = CONNECTION.matcher(line);
        if (!fields.matches()) {
            throw new InputException(Texts.quote(line)
                    + " is not a connection; expected source->type-cams-target, as in U04C00N020->3-7-U00C01N005");
        }
        return new Connection(
                address(fields, 1),
                SynapseType.ofCode(Lines.number("the synapse type", fields.group(4))),
                Lines.number("the CAM count", fields.group(5)),
                address(fields, 6));
    }

    private static NeuronAddress address(Matcher fields, int firstGroup) {
        return new NeuronAddress(
                Lines.number("the chip", fields.group(firstGroup)),
                Lines.number("the core", fields.group(firstGroup + 1)),
                Lines.number("the neuron", fields.group(firstGroup + 2)));
    }

    static void write(NetworkFile network, Writer out) throws IOException {
        for (NetworkFile.Entry entry : network.entries) {
            for (String comment : entry.comments()) {
                out.write(comment + "\n");
            }
            out.write(entry.connection() + "\n");
        }
        for (String comment : network.closingComments) {
            out.write(comment + "\n");
        }
    }
}
