package dev.spiketwin.format.internal.yaml;

import dev.spiketwin.InputException;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.json.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds a tree from the parser's events. No tag is obeyed, so a file can make nothing but data. */
final class YamlText {
    private static final String ITEM = "-?\\d++(?:,\\d++)?[a-z%]*+";

    /** Such as "0,5, 1,5", which YAML would take for four numbers. */
    private static final Pattern DECIMAL_COMMAS =
            Pattern.compile("(?=.*\\d,\\d)" + ITEM + "(?:, ++" + ITEM + "){1,1000}+");

    private final Path file;
    private final Iterator<Event> events;
    private final Map<String, Tree> anchors = new HashMap<>();

    private YamlText(String text, Path file) {
        this.file = file;
        // The parser fails on a pair of surrogates that two of its buffers share.
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(text.length() + 1).build();
        events = new Parse(settings).parseString(text).iterator();
    }

    static Field read(String text, Path file) {
        try {
            return new YamlText(text, file).onlyDocument();
        } catch (MarkedYamlEngineException e) {
            throw notYaml(e, text, file);
        } catch (ReaderException e) {
            int end = text.offsetByCodePoints(0, Math.min(e.getPosition(), text.codePointCount(0, text.length())));
            throw InputException.atLine(
                    file,
                    1 + text.substring(0, end).chars().filter(c -> c == '\n').count(),
                    "there is a control character (code " + e.getCodePoint() + "); expected text");
        } catch (YamlEngineException | NumberFormatException e) {
            throw InputException.in(file, "it is not valid YAML: " + Texts.printable(String.valueOf(e.getMessage())));
        }
    }

    private Field onlyDocument() {
        Field document = null;
        while (events.hasNext()) {
            if (events.next() instanceof NodeEvent start) {
                Tree tree = value(start, 0);
                if (!tree.isEmpty() && document != null) {
                    throw error(start, "a second document begins; expected one in a file");
                }
                document = tree.isEmpty() ? document : tree.asDocument();
            }
        }
        if (document == null) {
            throw InputException.in(file, "it is empty; expected keys with values");
        }
        return document;
    }

    private Tree value(NodeEvent start, int depth) {
        Tree.requireDepth(depth, file, line(start));
        if (start instanceof AliasEvent alias) {
            Tree known = anchors.get(alias.getAlias().getValue());
            if (known == null) {
                throw error(
                        start,
                        Texts.quote("*" + alias.getAlias().getValue())
                                + " names no anchor above it; put text that begins with * in quotes");
            }
            return known;
        }
        Tree tree = start instanceof ScalarEvent scalar
                ? scalar(scalar)
                : start.getEventId() == Event.ID.MappingStart
                        ? object((CollectionStartEvent) start, depth)
                        : list((CollectionStartEvent) start, depth);
        start.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), tree));
        return tree;
    }

    private Tree scalar(ScalarEvent scalar) {
        String tag = scalar.getTag().orElse("");
        if (!tag.isEmpty() && !tag.matches("tag:yaml.org,2002:(str|int|float|bool)")) {
            throw error(scalar, "the tag " + Texts.quote(tag) + " is not known; put text that begins with ! in quotes");
        }
        return scalar.isPlain() && !tag.endsWith("str")
                ? Tree.unquoted(scalar.getValue(), file, line(scalar))
                : Tree.quoted(scalar.getValue(), file, line(scalar));
    }

    private Tree object(CollectionStartEvent start, int depth) {
        Tree object = Tree.object(file, line(start));
        List<Tree> inherited = new ArrayList<>();
        while (events.next() instanceof NodeEvent next) {
            if (!(next instanceof ScalarEvent key)) {
                throw error(next, "a list or a section stands where a key should; expected a name");
            }
            Tree value = value((NodeEvent) events.next(), depth + 1);
            if (start.isFlow() && value.isEmpty() && key.getValue().matches("\\d.*")) {
                throw error(key, "within braces a comma ends a value; write numbers with a decimal point");
            }
            if (key.isPlain() && key.getValue().equals("<<")) {
                inherited.add(value);
            } else {
                object.put(key.getValue(), line(key), value);
            }
        }
        inherited.forEach(object::inherit);
        return object;
    }

    private Tree list(CollectionStartEvent start, int depth) {
        Tree list = Tree.list(file, line(start));
        StringBuilder typed = new StringBuilder();
        int previousEnd = -1;
        while (events.next() instanceof NodeEvent item) {
            list.add(value(item, depth + 1));
            int begin = item.getStartMark().map(Mark::getIndex).orElse(0);
            typed.append(previousEnd < 0 ? "" : begin == previousEnd + 1 ? "," : ", ")
                    .append(item instanceof ScalarEvent scalar && scalar.isPlain() ? scalar.getValue() : "?");
            previousEnd = item.getEndMark().map(Mark::getIndex).orElse(0);
        }
        if (start.isFlow() && DECIMAL_COMMAS.matcher(typed).matches()) {
            throw error(
                    start,
                    "the commas in " + Texts.quote(typed.toString())
                            + " could be decimal commas; write decimals with a point, and a space after each comma");
        }
        return list;
    }

    private InputException error(Event at, String problem) {
        return InputException.atLine(file, line(at), problem);
    }

    private static int line(Event event) {
        return 1 + event.getStartMark().map(Mark::getLine).orElse(0);
    }

    private static InputException notYaml(MarkedYamlEngineException e, String text, Path file) {
        String problem = Texts.printable(String.valueOf(e.getProblem()));
        int lines = (int) text.lines().count();
        int line = 1 + e.getProblemMark().map(Mark::getLine).orElse(0);
        int opened = 1 + e.getContextMark().map(Mark::getLine).orElse(line - 1);
        if (problem.contains("could not find expected ':'")) {
            return InputException.atLine(file, opened, "expected a key, a colon, a space and the value");
        }
        if (line > lines || problem.contains("expected ',' or")) {
            return InputException.atLine(
                    file,
                    Math.min(opened, lines),
                    "a bracket or quote is not closed, a comma is missing, or the file is cut off");
        }
        String advice = problem.contains("mapping values") || problem.contains("<block")
                ? "check its indentation, and that each key here and above has a colon and a space after it"
                : problem.contains("escape") ? "put text with backslashes in single quotes" : problem;
        return InputException.atLine(file, line, "it is not valid YAML: " + advice);
    }
}
