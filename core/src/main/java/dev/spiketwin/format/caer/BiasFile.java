package dev.spiketwin.format.caer;

import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.internal.OutputFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * A bias file, as text or as cAER's XML settings. It may set any subset of the biases. What the twin does not
 * simulate, such as the bias generator's own biases, is kept for writing. Immutable.
 */
public final class BiasFile {
    sealed interface Entry {}

    record Comment(String line) implements Entry {}

    record Setting(BiasSetting setting) implements Entry {}

    record Tau2(NeuronAddress neuron) implements Entry {}

    final List<Entry> entries;
    private final Dialect dialect;
    private final int otherSettings;

    BiasFile(List<Entry> entries, Dialect dialect, int otherSettings) {
        this.entries = List.copyOf(entries);
        this.dialect = dialect;
        this.otherSettings = otherSettings;
    }

    /** A file that sets every bias of every core. */
    public static BiasFile of(BoardBiases biases) {
        List<Entry> entries = new ArrayList<>();
        for (CoreAddress core : CoreAddress.all()) {
            entries.add(new Comment("# " + core));
            biases.core(core)
                    .toMap()
                    .forEach((bias, value) -> entries.add(new Setting(BiasSetting.plain(core, bias, value))));
        }
        biases.tau2Neurons().forEach(neuron -> entries.add(new Tau2(neuron)));
        return new BiasFile(entries, Dialect.TEXT, 0);
    }

    public static BiasFile read(Path file) {
        return parse(Lines.read(file));
    }

    /**
     * Reads a file's text, which messages call by a name. Not API.
     *
     * @hidden
     */
    public static BiasFile internalParse(String name, String text) {
        return parse(Lines.of(name, text));
    }

    private static BiasFile parse(Lines lines) {
        return lines.isXml() ? BiasXml.read(lines) : BiasText.read(lines);
    }

    /** The file's biases; those that it leaves out are {@link BoardBiases#SILENT}. */
    public BoardBiases biases() {
        return over(BoardBiases.SILENT);
    }

    /** The biases after loading this file onto a board that holds others. A disabled bias gives no current. */
    public BoardBiases over(BoardBiases base) {
        BoardBiases biases = base;
        for (BiasSetting setting : settings()) {
            if (!setting.servesGenerator()) {
                biases = biases.with(setting.core(), setting.bias(), setting.effectiveValue());
            }
        }
        for (NeuronAddress neuron : tau2Neurons()) {
            biases = biases.withTau2(neuron);
        }
        return biases;
    }

    /** How many of a core's 25 biases the file sets. */
    public int biasCount(CoreAddress core) {
        return (int) settings().stream()
                .filter(setting -> !setting.servesGenerator() && setting.core().equals(core))
                .count();
    }

    /** How many of the bias generators' own biases, six a chip, the file sets. */
    public int generatorBiasCount() {
        return (int) settings().stream().filter(BiasSetting::servesGenerator).count();
    }

    /** The dialect that was read. */
    public Dialect dialect() {
        return dialect;
    }

    /** Writes XML if the name ends in {@code .xml}, and otherwise text. */
    public void write(Path file, Consumer<String> warnings) {
        write(file, Dialect.forName(file), warnings);
    }

    /** Writes a dialect. What cAER cannot load from it is stored where cAER does not look, with a warning. */
    public void write(Path file, Dialect as, Consumer<String> warnings) {
        if (as == Dialect.TEXT) {
            OutputFile.writeText(file, out -> BiasText.write(this, out));
            long beyondText =
                    settings().stream().filter(BiasText::needsExtension).count();
            if (beyondText > 0) {
                warnings.accept(file + ": text has no form for " + beyondText
                        + " bias-generator or non-standard settings; they are kept in #@ comments, which cAER skips");
            }
        } else {
            OutputFile.writeText(file, out -> BiasXml.write(this, as, out));
            if (!tau2Neurons().isEmpty()) {
                warnings.accept(file + ": XML has no form for TAU2 neurons; they are kept in the node /spiketwin/,"
                        + " which cAER does not apply");
            }
        }
        if (otherSettings > 0) {
            warnings.accept(file + ": holds the biases only, not the " + otherSettings + " other settings of cAER");
        }
    }

    /** The last word on each bias. */
    Collection<BiasSetting> settings() {
        Map<String, BiasSetting> latest = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (entry instanceof Setting line) {
                latest.put(line.setting().key(), line.setting());
            }
        }
        return latest.values();
    }

    SortedSet<NeuronAddress> tau2Neurons() {
        SortedSet<NeuronAddress> neurons = new TreeSet<>();
        for (Entry entry : entries) {
            if (entry instanceof Tau2 line) {
                neurons.add(line.neuron());
            }
        }
        return neurons;
    }
}
