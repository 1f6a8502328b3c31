package dev.spiketwin.circuit;

import dev.spiketwin.RandomStream;
import dev.spiketwin.Seeds;
import dev.spiketwin.device.dynapse.Connection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** One neuron's way through the assignments of its synapses to CAM slots. */
final class SlotWalk {
    // In units of the score, whose noise on ten trials is about 0.1.
    private static final double FIRST_TEMPERATURE = 0.15;
    private static final double LAST_TEMPERATURE = 0.03;

    /** The share of its budget that annealing spends on random draws, to find a slope to climb. */
    private static final double OPENING_SHARE = 0.2;

    /** A lower score may be luck on a plateau, where the neuron answers all or nothing and small moves show no slope. */
    private static final double LEAST_SCORE_TO_CLIMB = 0.3;

    private final RandomStream random;
    private final boolean anneals;
    private PatternDetector current;
    private double currentScore = Double.NEGATIVE_INFINITY;
    private PatternDetector best;
    private double bestScore = Double.NEGATIVE_INFINITY;
    private double acceptanceBar;

    SlotWalk(PatternDetector start, boolean anneals, long seed) {
        random = Seeds.random(Seeds.derive(seed, start.neuron().index()), "slots");
        this.anneals = anneals;
        current = start;
        best = start;
    }

    /** @param spent the share of the budget that is gone */
    PatternDetector propose(double spent) {
        if (!anneals || spent < OPENING_SHARE || currentScore <= LEAST_SCORE_TO_CLIMB) {
            acceptanceBar = currentScore + 2 * Contest.SLACK;
            return current.withSlots(draw());
        }
        // Metropolis's rule, with its random number drawn first, so that a hopeless test can end early.
        double temperature = FIRST_TEMPERATURE * StrictMath.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, spent);
        acceptanceBar = currentScore - temperature * random.nextExponential();
        return current.withSlots(neighbour());
    }

    /** The score below which the last proposal is turned down. */
    double bar() {
        return acceptanceBar;
    }

    void hear(PatternDetector proposal, double score) {
        if (score >= acceptanceBar - Contest.SLACK) {
            current = proposal;
            currentScore = score;
            if (score >= bestScore) {
                best = proposal;
                bestScore = score;
            }
        }
    }

    PatternDetector best() {
        return best;
    }

    private List<Integer> draw() {
        List<Integer> slots = new ArrayList<>(
                IntStream.range(0, Connection.CAMS_PER_NEURON).boxed().toList());
        int count = current.slots().size();
        for (int i = 0; i < count; i++) {
            Collections.swap(slots, i, i + random.nextInt(slots.size() - i));
        }
        return slots.subList(0, count);
    }

    // One synapse moves to another slot, and trades places with any that is there.
    private List<Integer> neighbour() {
        List<Integer> slots = new ArrayList<>(current.slots());
        int mover = random.nextInt(slots.size());
        int slot = (slots.get(mover) + 1 + random.nextInt(Connection.CAMS_PER_NEURON - 1)) % Connection.CAMS_PER_NEURON;
        int holder = slots.indexOf(slot);
        if (holder >= 0) {
            slots.set(holder, slots.get(mover));
        }
        slots.set(mover, slot);
        return slots;
    }
}
