package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads XML without document types, so that no entity can expand or fetch anything. */
final class Xml {
    private static final int MAX_DEPTH = 64;

    private final Path file;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private final List<String> comments = new ArrayList<>();

    private Xml(Path file) {
        this.file = file;
    }

    /** The root element, which must have this name. */
    static XmlElement read(Lines lines, String rootName) {
        XmlElement root = read(lines);
        if (!root.name.equals(rootName)) {
            throw InputException.atLine(
                    lines.file(), root.line, "the root element is <" + root.name + ">; expected <" + rootName + ">");
        }
        return root;
    }

    static XmlElement read(Lines lines) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        try {
            // Blank lines before the declaration are harmless, but XML forbids them; they move behind it.
            String text = lines.text().replaceFirst("^(\\s+)(<\\?xml[^>]*>)", "$2$1");
            return new Xml(lines.file()).tree(factory.createXMLStreamReader(new StringReader(text)));
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw InputException.atLine(lines.file(), line, "malformed XML: " + reason);
        }
    }

    /** A comment line of a text file as an XML comment, in which two hyphens may not meet. */
    static String comment(String line) {
        return "<!-- " + line.replaceAll("-(?=-)", "- ").replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ") + " -->";
    }

    private XmlElement tree(XMLStreamReader xml) throws XMLStreamException {
        XmlElement document = new XmlElement("", 1, Map.of(), List.of());
        open.push(document);
        while (xml.hasNext()) {
            int event = xml.next();
            int line = xml.getLocation().getLineNumber();
            switch (event) {
                case XMLStreamConstants.DTD ->
                    throw InputException.atLine(file, line, "a DOCTYPE is not allowed; remove it");
                case XMLStreamConstants.START_ELEMENT -> start(xml, line);
                case XMLStreamConstants.END_ELEMENT ->
                    open.pop().closingComments.addAll(takeComments());
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.element().text.append(xml.getText());
                case XMLStreamConstants.COMMENT -> addComment(xml.getText());
                default -> {}
            }
        }
        return document.children.get(0);
    }

    private void start(XMLStreamReader xml, int line) {
        if (open.size() > MAX_DEPTH) {
            throw InputException.atLine(file, line, "elements are nested more than " + MAX_DEPTH + " deep");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        XmlElement element = new XmlElement(xml.getLocalName(), line, attributes, takeComments());
        open.element().children.add(element);
        open.push(element);
    }

    private void addComment(String text) {
        text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .forEach(line -> comments.add(line.startsWith("#") ? line : "# " + line));
    }

    private List<String> takeComments() {
        List<String> taken = List.copyOf(comments);
        comments.clear();
        return taken;
    }
}
