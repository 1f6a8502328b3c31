package dev.spiketwin.format.caer;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.Texts;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The biases among cAER's XML settings, with the older and the newer key names. */
final class BiasXml {
    static final String ROOT = "sshs";

    // Older versions call the chip DYNAPSE_CONFIG_DYNAPSE_U0.
    private static final Pattern BIAS_PATH = Pattern.compile("[/_]U(\\d{1,2})/bias/(\\w+)/?$");
    private static final String OWN_PATH = "/spiketwin/";

    private final Faults faults;
    private final List<BiasFile.Entry> entries = new ArrayList<>();
    private Dialect dialect = Dialect.XML;
    private int otherSettings;

    private BiasXml(Path file) {
        faults = new Faults(file);
    }

    static BiasFile read(Lines lines) {
        BiasXml reader = new BiasXml(lines.file());
        reader.visit(Xml.read(lines, ROOT), "");
        reader.faults.throwIfAny();
        return new BiasFile(reader.entries, reader.dialect, reader.otherSettings);
    }

    private void visit(XmlElement parent, String parentPath) {
        for (XmlElement node : parent.children("node")) {
            node.commentsBefore.forEach(line -> entries.add(new BiasFile.Comment(line)));
            String path =
                    node.attributes.getOrDefault("path", parentPath + node.attributes.getOrDefault("name", "") + "/");
            faults.check(node.line, () -> readNode(path, keys(node)));
            visit(node, path);
        }
    }

    private static Map<String, String> keys(XmlElement node) {
        Map<String, String> keys = new HashMap<>();
        for (XmlElement attr : node.children("attr")) {
            keys.put(
                    attr.attributes.getOrDefault("key", ""),
                    attr.text.toString().strip());
        }
        return keys;
    }

    private void readNode(String path, Map<String, String> keys) {
        Matcher bias = BIAS_PATH.matcher(path);
        if (bias.find() && isKnownName(bias.group(2))) {
            entries.add(new BiasFile.Setting(setting(Integer.parseInt(bias.group(1)), bias.group(2), keys)));
        } else if (path.equals(OWN_PATH)) {
            Arrays.stream(keys.getOrDefault("tau2", "").split("\\s+", -1))
                    .filter(line -> !line.isEmpty())
                    .forEach(line -> entries.add(BiasText.parse(line)));
        } else {
            otherSettings += keys.size();
        }
    }

    private BiasSetting setting(int chip, String name, Map<String, String> keys) {
        // The older form used currentLevel for what is now the type.
        boolean old = keys.containsKey("BiasLowHi");
        if (old) {
            dialect = Dialect.OLD_XML;
        }
        boolean high = old ? is(keys, "BiasLowHi", "HighBias", "LowBias") : is(keys, "currentLevel", "High", "Low");
        BiasValue value = new BiasValue(number(keys, "coarseValue"), number(keys, "fineValue"), high);
        String cascodeKey = old ? "currentLevel" : "type";
        return new BiasSetting(
                chip,
                name,
                value,
                !keys.containsKey("enabled") || is(keys, "enabled", "true", "false"),
                keys.containsKey("sex")
                        ? is(keys, "sex", old ? "NBias" : "N", old ? "PBias" : "P")
                        : name.endsWith("_N"),
                keys.containsKey(cascodeKey) && is(keys, cascodeKey, "Cascode", "Normal"));
    }

    private static boolean is(Map<String, String> keys, String key, String yes, String no) {
        String value = required(keys, key);
        if (!value.equalsIgnoreCase(yes) && !value.equalsIgnoreCase(no)) {
            throw new InputException(key + " is " + Texts.quote(value) + "; expected " + yes + " or " + no);
        }
        return value.equalsIgnoreCase(yes);
    }

    private static int number(Map<String, String> keys, String key) {
        return Lines.number(key, required(keys, key));
    }

    private static String required(Map<String, String> keys, String key) {
        String value = keys.get(key);
        if (value == null) {
            throw new InputException("the bias lacks the key " + key);
        }
        return value;
    }

    private static boolean isKnownName(String name) {
        return BiasSetting.GENERATOR_BIASES.contains(name)
                || Arrays.stream(Bias.values()).anyMatch(bias -> name.matches("C[0-3]_" + bias));
    }

    static String requireKnownName(String name) {
        if (!isKnownName(name)) {
            throw new InputException("the bias is " + Texts.quote(name) + "; expected one such as C1_IF_TAU1_N");
        }
        return name;
    }

    static void write(BiasFile biases, Dialect dialect, Writer out) throws IOException {
        out.write("<sshs version=\"1.0\">\n");
        for (BiasFile.Entry entry : biases.entries) {
            if (entry instanceof BiasFile.Comment comment) {
                out.write("    " + Xml.comment(comment.line()) + "\n");
            }
        }
        out.write(open(1, "", "/") + open(2, "dynapse", "/dynapse/"));
        for (int chip = 0; chip < NeuronAddress.CHIPS; chip++) {
            String path = "/dynapse/U" + chip + "/";
            out.write(open(3, "U" + chip, path) + open(4, "bias", path + "bias/"));
            for (BiasSetting setting : biases.settings()) {
                if (setting.chip() == chip) {
                    out.write(open(5, setting.name(), path + "bias/" + setting.name() + "/"));
                    out.write(attributes(setting, dialect == Dialect.OLD_XML) + close(5));
                }
            }
            out.write(close(4) + close(3));
        }
        out.write(close(2));
        if (!biases.tau2Neurons().isEmpty()) {
            String neurons =
                    biases.tau2Neurons().stream().map(BiasText::tau2Line).collect(Collectors.joining(" "));
            out.write(open(2, "spiketwin", OWN_PATH) + attr(3, "tau2", "string", neurons) + close(2));
        }
        out.write(close(1) + "</sshs>\n");
    }

    private static String attributes(BiasSetting setting, boolean old) {
        String suffix = old ? "Bias" : "";
        BiasValue value = setting.value();
        return attr(6, "coarseValue", "byte", value.coarse())
                + attr(6, old ? "BiasLowHi" : "currentLevel", "string", (value.highLevel() ? "High" : "Low") + suffix)
                + attr(6, "enabled", "bool", setting.enabled())
                + attr(6, "fineValue", "short", value.fine())
                + attr(6, "sex", "string", (setting.nType() ? "N" : "P") + suffix)
                + attr(6, old ? "currentLevel" : "type", "string", setting.cascode() ? "Cascode" : "Normal");
    }

    private static String open(int depth, String name, String path) {
        return "    ".repeat(depth) + "<node name=\"" + name + "\" path=\"" + path + "\">\n";
    }

    private static String close(int depth) {
        return "    ".repeat(depth) + "</node>\n";
    }

    private static String attr(int depth, String key, String type, Object value) {
        return "    ".repeat(depth) + "<attr key=\"" + key + "\" type=\"" + type + "\">" + value + "</attr>\n";
    }
}
