package dev.spiketwin.learn.classify;

import dev.spiketwin.device.spikey.Spikey;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.Synapses;
import java.util.List;

/**
 * The host's learning rule (Pfeil 2015, publication IV, equations SE3 to SE6). After each sample, the synapses from fast
 * projection neurons onto the winning class go up one level if it was right, and down one if it was wrong.
 */
final class Teaching {
    private static final double ELIGIBLE_HZ = 35;

    private final OlfactoryChip chip;
    private final List<String> classes;
    private final boolean corrective;
    private final double seconds;
    private final Projection plastic;
    private final int[] levels;

    /** @param corrective whether an error also raises the synapses onto the class that should have won */
    Teaching(OlfactoryChip chip, List<String> classes, double seconds, boolean corrective) {
        this.chip = chip;
        this.classes = classes;
        this.seconds = seconds;
        this.corrective = corrective;
        plastic = chip.projection(Layer.PROJECTION, Layer.ASSOCIATION);
        levels = chip.twin.levels(plastic);
    }

    void teach(double[] responses, int truth, long seed) {
        Presentation presentation = chip.present(responses, classes, seed);
        int winner = classes.indexOf(presentation.prediction().label());
        int[] changes = new int[classes.size()];
        changes[truth] = corrective ? 1 : 0;
        changes[winner] = winner == truth ? 1 : -1;
        Synapses synapses = plastic.synapses();
        int[] counts = presentation.spikes(Layer.PROJECTION).counts(synapses.sourceCount());
        for (int source = 0; source < counts.length; source++) {
            if (counts[source] > ELIGIBLE_HZ * seconds) {
                for (int synapse = synapses.firstOf(source); synapse < synapses.firstOf(source + 1); synapse++) {
                    int change = changes[synapses.target(synapse) / Layer.ASSOCIATION.groupSize()];
                    levels[synapse] = Math.min(Spikey.TOP_LEVEL, Math.max(0, levels[synapse] + change));
                }
            }
        }
        chip.twin.setLevels(plastic, levels);
    }
}
