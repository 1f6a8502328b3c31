package dev.spiketwin.format.caer;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.Texts;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Biases as text: {@code U0-C1-IF_TAU1_N-7-130-false} and {@code U00-C00-N005-TAU2}. */
final class BiasText {
    private static final Pattern BIAS =
            Pattern.compile("U(\\d+)-?C(\\d+)-(\\w+)-([^-]+)-([^-]+)-([^-]+)", CASE_INSENSITIVE);
    private static final Pattern TAU2 = Pattern.compile("U(\\d+)-?C(\\d+)-?N(\\d+)-TAU2", CASE_INSENSITIVE);

    // Our own comment form for what only XML can express, so that a conversion loses nothing.
    private static final Pattern EXTENSION =
            Pattern.compile("#@ U(\\d)/(\\w+) (\\d+) (\\d+) (high|low) (enabled|disabled) (N|P) (normal|cascode)");

    private BiasText() {}

    static BiasFile read(Lines lines) {
        List<BiasFile.Entry> entries = new ArrayList<>();
        lines.forEach((line, number) -> {
            if (line.contains("#")) {
                entries.add(comment(line.substring(line.indexOf('#'))));
            }
            if (!line.startsWith("#")) {
                entries.add(parse(Lines.content(line)));
            }
        });
        return new BiasFile(entries, Dialect.TEXT, 0);
    }

    static BiasFile.Entry parse(String line) {
        String compact = line.replaceAll("\\s*+-\\s*+", "-");
        Matcher tau2 = TAU2.matcher(compact);
        if (tau2.matches()) {
            return new BiasFile.Tau2(core(tau2).neuron(Lines.number("the neuron", tau2.group(3))));
        }
        Matcher bias = BIAS.matcher(compact);
        if (!bias.matches()) {
            throw new InputException(Texts.quote(line) + " is not a bias; expected chip-core-name-coarse-fine-level,"
                    + " as in U0-C1-IF_TAU1_N-7-130-false, or a neuron, as in U00-C00-N005-TAU2");
        }
        BiasValue value = value(bias.group(4), bias.group(5), level(bias.group(6)));
        return new BiasFile.Setting(BiasSetting.plain(core(bias), BiasSetting.biasNamed(bias.group(3)), value));
    }

    private static BiasFile.Entry comment(String line) {
        Matcher fields = EXTENSION.matcher(line);
        if (!fields.matches()) {
            return new BiasFile.Comment(line);
        }
        return new BiasFile.Setting(new BiasSetting(
                Integer.parseInt(fields.group(1)),
                BiasXml.requireKnownName(fields.group(2)),
                value(fields.group(3), fields.group(4), fields.group(5).equals("high")),
                fields.group(6).equals("enabled"),
                fields.group(7).equals("N"),
                fields.group(8).equals("cascode")));
    }

    private static CoreAddress core(Matcher fields) {
        return new CoreAddress(Lines.number("the chip", fields.group(1)), Lines.number("the core", fields.group(2)));
    }

    private static BiasValue value(String coarse, String fine, boolean highLevel) {
        return new BiasValue(Lines.number("the coarse value", coarse), Lines.number("the fine value", fine), highLevel);
    }

    private static boolean level(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new InputException("the level is " + Texts.quote(text) + "; expected true (high) or false (low)");
        }
        return text.equalsIgnoreCase("true");
    }

    static boolean needsExtension(BiasSetting setting) {
        return setting.servesGenerator() || !setting.isPlain();
    }

    static void write(BiasFile biases, Writer out) throws IOException {
        for (BiasFile.Entry entry : biases.entries) {
            if (entry instanceof BiasFile.Comment comment) {
                out.write(comment.line() + "\n");
            } else if (entry instanceof BiasFile.Tau2 tau2) {
                out.write(tau2Line(tau2.neuron()) + "\n");
            } else if (entry instanceof BiasFile.Setting setting) {
                write(setting.setting(), out);
            }
        }
    }

    static String tau2Line(NeuronAddress neuron) {
        return String.format(Locale.ROOT, "U%02d-C%02d-N%03d-TAU2", neuron.chip(), neuron.core(), neuron.neuron());
    }

    private static void write(BiasSetting setting, Writer out) throws IOException {
        if (!setting.servesGenerator()) {
            BiasValue value = setting.effectiveValue();
            out.write(setting.core() + "-" + setting.bias() + "-" + value.coarse() + "-" + value.fine() + "-"
                    + value.highLevel() + "\n");
        }
        if (needsExtension(setting)) {
            BiasValue value = setting.value();
            out.write("#@ " + setting.key() + " " + value.coarse() + " " + value.fine()
                    + (value.highLevel() ? " high" : " low")
                    + (setting.enabled() ? " enabled" : " disabled")
                    + (setting.nType() ? " N" : " P")
                    + (setting.cascode() ? " cascode\n" : " normal\n"));
        }
    }
}
