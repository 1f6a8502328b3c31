package dev.spiketwin.circuit;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.circuit.CricketCircuit.Cell;
import dev.spiketwin.device.dynapse.NeuronAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Deals neurons to the roles of cricket circuits, at random. LN2 is chosen among those that give four or five spikes. */
final class CricketCasting {
    private static final int CORE = NeuronAddress.NEURONS_PER_CORE;
    private static final int AUDITIONS = 4;

    private final CricketCircuit template;
    private final RandomStream random;
    private final List<Integer> relays;

    CricketCasting(CricketCircuit template, CricketJury jury, long seed) {
        this.template = template;
        random = Seeds.random(seed, "neurons");
        Contest.Trial<Song> trial =
                jury.listenTo(everyNeuron().stream().map(i -> cast(i, i, i)).toList(), Cell.LN2);
        List<Integer> fitting = everyNeuron();
        for (int audition = 0; audition < AUDITIONS; audition++) {
            int[] counts = trial.run(Song.LONE_PULSE, Seeds.derive(seed, audition));
            fitting.removeIf(i -> counts[i] < 4 || counts[i] > 5);
        }
        relays = fitting.isEmpty() ? everyNeuron() : fitting;
    }

    /** As many circuits as can run together. */
    List<CricketCircuit> next() {
        List<Integer> outputs = everyNeuron();
        random.shuffle(outputs);
        List<CricketCircuit> circuits = new ArrayList<>();
        for (int i = 0; i < CORE; i++) {
            circuits.add(cast(relays.get(random.nextInt(relays.size())), i, outputs.get(i)));
        }
        return circuits;
    }

    private CricketCircuit cast(int ln2, int ln3, int ln4) {
        return template.withNeuron(Cell.LN2, ln2).withNeuron(Cell.LN3, ln3).withNeuron(Cell.LN4, ln4);
    }

    private static List<Integer> everyNeuron() {
        return new ArrayList<>(IntStream.range(0, CORE).boxed().toList());
    }
}
