package dev.spiketwin.engine;

import dev.spiketwin.network.Network;
import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Projection;
import dev.spiketwin.network.internal.Integrator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The order of a step in a network of {@link Integrator} units. Each population delivers as soon as it has integrated,
 * so its output reaches later populations in the same step, and itself and earlier ones in the next.
 */
final class Layers {
    private final List<LongConsumer> actions = new ArrayList<>();

    private Layers() {}

    /** Null for a network without such units. The arrays are in the order of the network's lists. */
    static @Nullable Layers of(Network network, Group[] groups, Pathway[] pathways, int stepMicros) {
        if (network.populations().stream()
                .allMatch(each -> each.isInput() || each.model().kind() != NeuronModel.Kind.INTEGRATOR)) {
            return null;
        }
        Layers layers = new Layers();
        for (int layer = 0; layer < groups.length; layer++) {
            layers.actions.add(groups[layer]::step);
            for (int i = 0; i < pathways.length; i++) {
                Projection projection = network.projections().get(i);
                if (projection.source() == network.populations().get(layer)) {
                    layers.actions.add(delivery(projection, groups[layer], pathways[i], stepMicros));
                }
            }
        }
        return layers;
    }

    private static LongConsumer delivery(Projection projection, Group source, Pathway pathway, int stepMicros) {
        if (projection.source().isInput()
                || !Integrator.isGraded(projection.source().model())) {
            return pathway::deliver;
        }
        IntegratorKernel units = (IntegratorKernel) source.kernel();
        int delayTicks = Pathway.delayTicks(projection, stepMicros);
        units.remember(delayTicks);
        return tick -> {
            float[] sent = units.sentAt(tick - delayTicks);
            for (int sender = 0; sender < sent.length; sender++) {
                if (sent[sender] != 0) {
                    pathway.deliverValue(sender, sent[sender]);
                }
            }
        };
    }

    void step(long tick) {
        for (LongConsumer action : actions) {
            action.accept(tick);
        }
    }
}
