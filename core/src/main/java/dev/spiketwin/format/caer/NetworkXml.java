package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** NetParser's XML: a {@code CONNECTIONS} element of {@code CONNECTION}s. */
final class NetworkXml {
    static final String ROOT = "CONNECTIONS";

    private NetworkXml() {}

    static NetworkFile read(Lines lines) {
        XmlElement root = Xml.read(lines, ROOT);
        Faults faults = new Faults(lines.file());
        List<NetworkFile.Entry> entries = new ArrayList<>();
        for (XmlElement element : root.children) {
            faults.check(
                    element.line,
                    () -> entries.add(new NetworkFile.Entry(parse(element), element.line, element.commentsBefore)));
        }
        faults.throwIfAny();
        return new NetworkFile(entries, root.closingComments, Dialect.XML);
    }

    private static Connection parse(XmlElement element) {
        if (!element.name.equals("CONNECTION")) {
            throw new InputException("the element is <" + element.name + ">; expected <CONNECTION>");
        }
        return new Connection(
                address(element.onlyChild("PRE")),
                SynapseType.ofCode(element.number("connection_type")),
                element.number("cam_slots_number"),
                address(element.onlyChild("POST")));
    }

    private static NeuronAddress address(XmlElement element) {
        NeuronAddress address =
                new NeuronAddress(element.number("CHIP"), element.number("CORE"), element.number("NEURON"));
        if (address.isVirtual()) {
            throw new InputException(virtualChipRefusal(address));
        }
        return address;
    }

    static void requireWritable(NetworkFile network, Path file) {
        for (NetworkFile.Entry entry : network.entries) {
            NeuronAddress source = entry.connection().source();
            if (source.isVirtual()) {
                throw new InputException(
                        "cannot write " + file + ": on line " + entry.line() + ", " + virtualChipRefusal(source));
            }
        }
    }

    private static String virtualChipRefusal(NeuronAddress address) {
        return address + " is on the virtual chip 4, which cAER refuses in XML; use the text form";
    }

    static void write(NetworkFile network, Writer out) throws IOException {
        out.write("<?xml version='1.0' encoding='UTF-8'?>\n<CONNECTIONS>\n");
        for (NetworkFile.Entry entry : network.entries) {
            Connection connection = entry.connection();
            writeComments(entry.comments(), out);
            out.write("  <CONNECTION cam_slots_number=\"" + connection.cams() + "\" connection_type=\""
                    + connection.type().code() + "\">\n");
            out.write(element("PRE", connection.source()));
            out.write(element("POST", connection.target()));
            out.write("  </CONNECTION>\n");
        }
        writeComments(network.closingComments, out);
        out.write("</CONNECTIONS>\n");
    }

    private static void writeComments(List<String> comments, Writer out) throws IOException {
        for (String comment : comments) {
            out.write("  " + Xml.comment(comment) + "\n");
        }
    }

    private static String element(String name, NeuronAddress address) {
        return "    <" + name + " CHIP=\"" + address.chip() + "\" CORE=\"" + address.core() + "\" NEURON=\""
                + address.neuron() + "\"/>\n";
    }
}
