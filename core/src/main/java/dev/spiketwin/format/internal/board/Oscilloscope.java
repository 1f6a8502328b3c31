package dev.spiketwin.format.internal.board;

import dev.spiketwin.InputException;
import dev.spiketwin.device.dynapse.DynapseTwin;
import dev.spiketwin.device.dynapse.NeuronAddress;
import dev.spiketwin.device.dynapse.SynapseType;
import dev.spiketwin.format.internal.Texts;
import dev.spiketwin.format.internal.csv.RowWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which neurons' membranes and synapses are written to a table, and how often. */
public record Oscilloscope(List<NeuronAddress> neurons, long stepMicros, Path file) {
    private static final Pattern ADDRESS =
            Pattern.compile("U(\\d{1,4})[- ]?C(\\d{1,4})[- ]?N(\\d{1,4})", Pattern.CASE_INSENSITIVE);
    private static final List<SynapseType> SYNAPSES = List.of(
            SynapseType.FAST_EXCITATORY,
            SynapseType.SLOW_EXCITATORY,
            SynapseType.FAST_INHIBITORY,
            SynapseType.SLOW_INHIBITORY);

    public Oscilloscope {
        neurons = neurons.stream().distinct().toList();
    }

    /** Reads U00C01N005 or U0-C1-N5. */
    public static NeuronAddress address(String text) {
        Matcher fields = ADDRESS.matcher(text.strip());
        if (!fields.matches()) {
            throw new InputException(Texts.quote(text) + " is not a neuron; expected one such as U00C01N005");
        }
        return new NeuronAddress(
                Integer.parseInt(fields.group(1)),
                Integer.parseInt(fields.group(2)),
                Integer.parseInt(fields.group(3)));
    }

    List<String> headings() {
        List<String> headings = new ArrayList<>(List.of("time_s"));
        for (NeuronAddress neuron : neurons) {
            headings.add(neuron + "_membrane_mv");
            headings.add(neuron + "_membrane_pa");
            SYNAPSES.forEach(type -> headings.add(neuron + "_" + type.name().toLowerCase(Locale.ROOT) + "_pa"));
        }
        return headings;
    }

    void writeRow(DynapseTwin twin, RowWriter rows) {
        rows.number(twin.timeMicros() / 1e6);
        for (NeuronAddress neuron : neurons) {
            rows.number(twin.membraneMillivolts(neuron)).number(twin.membranePicoamps(neuron));
            SYNAPSES.forEach(type -> rows.number(twin.synapsePicoamps(neuron, type)));
        }
        rows.endRow();
    }
}
