package dev.spiketwin.network;

import dev.spiketwin.InputException;
import dev.spiketwin.internal.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Synapses from one population onto one receptor of another, with one delay. Immutable. */
public final class Projection {
    private static final double MAX_DELAY_SECONDS = 60;

    private final Population source;
    private final Population target;
    private final Receptor receptor;
    private final Synapses synapses;
    private double delaySeconds;
    private @Nullable ShortTermPlasticity shortTermPlasticity;
    private @Nullable LearningRule learningRule;

    private Projection(Population source, Population target, Receptor receptor, Synapses synapses) {
        this.source = source;
        this.target = target;
        this.receptor = receptor;
        this.synapses = synapses;
    }

    /** A static projection without delay. */
    public static Projection of(Population source, Population target, Receptor receptor, Synapses synapses) {
        Projection projection = new Projection(source, target, receptor, synapses);
        if (!target.model().receptors().contains(receptor)) {
            throw new InputException(projection + ": the target has only the receptors "
                    + target.model().receptors());
        }
        if (synapses.sourceCount() != source.size() || synapses.targetCount() != target.size()) {
            throw new InputException(projection + ": the synapses join " + synapses.sourceCount() + " to "
                    + synapses.targetCount() + " neurons; expected " + source.size() + " to " + target.size());
        }
        return projection;
    }

    /** The engine rounds a delay to whole steps. Without one, a spike acts from the next step. */
    public Projection withDelaySeconds(double seconds) {
        Projection changed = copy();
        changed.delaySeconds = Require.inRange("the delay in seconds", seconds, 0, MAX_DELAY_SECONDS);
        return changed;
    }

    public Projection with(ShortTermPlasticity plasticity) {
        Projection changed = copy();
        changed.shortTermPlasticity = plasticity;
        return changed;
    }

    public Projection with(LearningRule rule) {
        Projection changed = copy();
        changed.learningRule = rule;
        return changed;
    }

    private Projection copy() {
        Projection copy = new Projection(source, target, receptor, synapses);
        copy.delaySeconds = delaySeconds;
        copy.shortTermPlasticity = shortTermPlasticity;
        copy.learningRule = learningRule;
        return copy;
    }

    public Population source() {
        return source;
    }

    public Population target() {
        return target;
    }

    public Receptor receptor() {
        return receptor;
    }

    public Synapses synapses() {
        return synapses;
    }

    public double delaySeconds() {
        return delaySeconds;
    }

    public Optional<ShortTermPlasticity> shortTermPlasticity() {
        return Optional.ofNullable(shortTermPlasticity);
    }

    public Optional<LearningRule> learningRule() {
        return Optional.ofNullable(learningRule);
    }

    @Override
    public String toString() {
        return "projection '" + source + "' -> '" + target + "' (" + receptor + ")";
    }
}
