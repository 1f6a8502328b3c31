package dev.spiketwin.proxy.testing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.spiketwin.circuit.CricketCircuit;
import dev.spiketwin.device.dynapse.BoardBiases;
import dev.spiketwin.device.dynapse.Calibration;
import dev.spiketwin.device.dynapse.CoreAddress;
import dev.spiketwin.device.dynapse.DynapseConfig;
import dev.spiketwin.proxy.backend.DynapseNetwork;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Requests that create small systems. */
public final class Definitions {
    /** Announces every millisecond in which the port "in" has a spike. */
    public static final String ECHO = "{'name':'echo','port':'in','code':'count','windowUs':1000,'threshold':1}";

    private Definitions() {}

    /** Three inputs at the port "in", each of which drives its own neuron of the port "out", and one hidden neuron. */
    public static ObjectNode relay(String backend, String... readouts) {
        return (ObjectNode) Client.json(
                """
                {'backend': '%s', 'config': {'network': %s, 'readouts': [%s], 'ports': {
                  'in': {'direction': 'in', 'targets': ['input']},
                  'out': {'direction': 'out', 'sources': ['cells[0..2]']}}}}""".formatted(backend, backend.equals("spikey") ? spikey() : dynapse(), String.join(",", readouts)));
    }

    /** Eleven spikes 2 ms apart for an address of "in", which make its neuron fire. */
    public static String pulse(long startUs, int address) {
        return "{'port':'in','events':"
                + IntStream.range(0, 11)
                        .mapToObj(i -> List.of(startUs + 2000L * i, address))
                        .toList() + "}";
    }

    /** A spike at address 0 of "in" in each of some milliseconds, for {@link #ECHO} to announce. */
    public static String ticks(long firstMillisecond, int count) {
        return "{'port':'in','events':"
                + IntStream.range(0, count)
                        .mapToObj(i -> List.of(1000 * (firstMillisecond + i), 0))
                        .toList() + "}";
    }

    private static String spikey() {
        return """
                {'inputs': {'input': 3}, 'populations': {'cells': {'size': 4}},
                 'projections': [{'from': 'input', 'to': 'cells', 'type': 'excitatory', 'weightNs': 20,
                                  'rule': {'pairs': [[0,0], [1,1], [2,2], [0,3]]}}]}""";
    }

    private static String dynapse() {
        BoardBiases biases = BoardBiases.SILENT.with(
                new CoreAddress(0, 0), CricketCircuit.published().biases(CricketCircuit.Cell.LN2));
        ObjectNode network =
                DynapseNetwork.write(new DynapseConfig(List.of(), biases), Calibration.nilsson(), Map.of());
        return network.setAll((ObjectNode) Client.json("""
                {'groups': {'input': 'U04C00N001..003', 'cells': 'U00C00N010..013'},
                 'connections': [{'from': 'input', 'to': 'cells[0..2]', 'type': 'fast-excitatory', 'rule': 'one-to-one'},
                                 {'from': 'input[0]', 'to': 'cells[3]', 'type': 'fast-excitatory'}]}""")).toString();
    }
}
