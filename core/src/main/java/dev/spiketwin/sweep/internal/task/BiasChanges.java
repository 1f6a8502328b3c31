package dev.spiketwin.sweep.internal.task;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.Bias;
import dev.spiketwin.device.dynapse.BiasValue;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Connection;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.format.internal.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settings named {@code [CORE.]BIAS.PART}, such as {@code U0-C1.IF_DC_P.fine}, where the part is coarse, fine or scale.
 * Without a core they change every core in use.
 */
public final class BiasChanges {
    private static final Pattern NAME = Pattern.compile("(?:U([0-3])-C([0-3])\\.)?(\\w+)\\.(coarse|fine|scale)");
    private static final List<String> PARTS = List.of("coarse", "fine", "scale");

    /** Below this fine value, one step is more than 6% of the current, and a smaller range is closer. */
    private static final int LEAST_PRECISE_FINE = 16;

    private BiasChanges() {}

    /** All of them, for one core, or for every core in use if the prefix is empty. */
    private static Stream<Setting> settings(String prefix) {
        return Arrays.stream(Bias.values())
                .flatMap(bias -> Stream.of(
                        Setting.whole(prefix + bias + ".coarse", 0, BiasValue.MAX_COARSE),
                        Setting.whole(prefix + bias + ".fine", 0, BiasValue.MAX_FINE),
                        Setting.number(prefix + bias + ".scale", 0, 1e6)));
    }

    public static List<Setting> settings() {
        return Stream.concat(Stream.of(""), CoreAddress.all().stream().map(core -> core + "."))
                .flatMap(BiasChanges::settings)
                .toList();
    }

    static boolean isOne(Setting setting) {
        return NAME.matcher(setting.name()).matches();
    }

    /** The changes that a run asks for. Coarse comes before fine and scale, and all cores before a single one. */
    static List<Change> of(Settings settings) {
        List<Change> changes = new ArrayList<>();
        settings.values().forEach((setting, value) -> {
            Matcher name = NAME.matcher(setting.name());
            if (name.matches()) {
                CoreAddress core = name.group(1) == null
                        ? null
                        : new CoreAddress(Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)));
                changes.add(new Change(setting, core, Bias.valueOf(name.group(3)), name.group(4), value.number()));
            }
        });
        changes.sort(Comparator.comparing((Change change) -> PARTS.indexOf(change.part()))
                .thenComparing(change -> change.core() != null));
        return changes;
    }

    static void requireNone(Settings settings) {
        List<Change> changes = of(settings);
        if (!changes.isEmpty()) {
            throw settings.wrong(
                    changes.get(0).setting(), "this detector's reservoir is not on the chip, so it has no biases");
        }
    }

    static DynapseConfig apply(Settings settings, DynapseConfig config) {
        List<Change> changes = of(settings);
        if (changes.isEmpty()) {
            return config;
        }
        List<CoreAddress> inUse = coresInUse(config);
        BoardBiases biases = config.biases();
        for (Change change : changes) {
            CoreAddress named = change.core();
            if (named != null && !inUse.contains(named)) {
                throw settings.wrong(
                        change.setting(), "no connection touches " + named + "; the cores in use are " + inUse);
            }
            List<CoreAddress> cores = named == null ? inUse : List.of(named);
            requireSomethingToScale(settings, change, biases, cores);
            for (CoreAddress core : cores) {
                BiasValue old = biases.core(core).get(change.bias());
                biases = biases.with(core, change.bias(), settings.blaming(change.setting(), () -> change.of(old)));
            }
        }
        return config.withBiases(biases);
    }

    private static void requireSomethingToScale(
            Settings settings, Change change, BoardBiases biases, List<CoreAddress> cores) {
        if (change.part().equals("scale")
                && cores.stream()
                        .allMatch(core -> biases.core(core).get(change.bias()).fine() == 0)) {
            throw settings.wrong(
                    change.setting(),
                    change.bias() + " is 0 on " + cores
                            + ", so scaling it changes nothing; set its coarse and fine instead");
        }
    }

    private static List<CoreAddress> coresInUse(DynapseConfig config) {
        return neuronsInUse(config).stream()
                .map(NeuronAddress::coreAddress)
                .distinct()
                .toList();
    }

    /** Those that send or receive, in the order of their addresses. */
    static List<NeuronAddress> neuronsInUse(DynapseConfig config) {
        BitSet used = new BitSet();
        for (Connection connection : config.connections()) {
            used.set(connection.source().index());
            used.set(connection.target().index());
        }
        return used.get(0, NeuronAddress.NEURONS).stream()
                .mapToObj(NeuronAddress::ofIndex)
                .toList();
    }

    /** The setting nearest to a multiple of the data-sheet current. The range changes only where it must. */
    static BiasValue scaled(BiasValue old, double factor) {
        double picoamps = factor * old.nominalPicoamps();
        int coarse = old.coarse();
        while (fineFor(picoamps, coarse) > BiasValue.MAX_FINE) {
            if (--coarse < 0) {
                throw new InputException(Texts.number(factor) + " times the bias is " + Texts.number(picoamps)
                        + " pA, which is more than the bias generator gives");
            }
        }
        while (factor != 1 && coarse < BiasValue.MAX_COARSE && fineFor(picoamps, coarse) < LEAST_PRECISE_FINE) {
            coarse++;
        }
        return new BiasValue(coarse, (int) fineFor(picoamps, coarse), old.highLevel());
    }

    private static long fineFor(double picoamps, int coarse) {
        return Math.round(picoamps / BiasValue.of(coarse, 1).nominalPicoamps());
    }

    record Change(Setting setting, @Nullable CoreAddress core, Bias bias, String part, double amount) {
        BiasValue of(BiasValue old) {
            return switch (part) {
                case "coarse" -> new BiasValue((int) amount, old.fine(), old.highLevel());
                case "fine" -> new BiasValue(old.coarse(), (int) amount, old.highLevel());
                default -> scaled(old, amount);
            };
        }
    }
}
