package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An element of a small XML file, with the line that it is on. */
final class XmlElement {
    final String name;
    final int line;
    final Map<String, String> attributes;
    final List<String> commentsBefore;
    final List<XmlElement> children = new ArrayList<>();
    final List<String> closingComments = new ArrayList<>();
    final StringBuilder text = new StringBuilder();

    XmlElement(String name, int line, Map<String, String> attributes, List<String> commentsBefore) {
        this.name = name;
        this.line = line;
        this.attributes = attributes;
        this.commentsBefore = commentsBefore;
    }

    List<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    XmlElement onlyChild(String childName) {
        List<XmlElement> found = children(childName);
        if (found.size() != 1) {
            throw new InputException("<" + name + "> holds " + found.size() + " <" + childName + ">; expected one");
        }
        return found.get(0);
    }

    int number(String attribute) {
        String value = attributes.get(attribute);
        if (value == null) {
            throw new InputException("<" + name + "> lacks the attribute " + attribute);
        }
        return Lines.number(attribute, value.strip());
    }
}
