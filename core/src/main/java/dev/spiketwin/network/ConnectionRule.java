package dev.spiketwin.network;

import dev.spiketwin.InputException;
import dev.spiketwin.RandomStream;
import dev.spiketwin.internal.Require;

/** Chooses which sources connect to which targets. A rule must choose alike whenever its random numbers are alike. */
@FunctionalInterface
public interface ConnectionRule {
    /** Receives the chosen pairs. A pair may be chosen more than once. */
    @FunctionalInterface
    interface Pairs {
        void add(int source, int target);
    }

    /** The chance that one pair connects. */
    @FunctionalInterface
    interface Chance {
        double of(int source, int target);
    }

    void choose(int sources, int targets, RandomStream random, Pairs pairs);

    static ConnectionRule allToAll() {
        return (sources, targets, random, pairs) -> {
            for (int source = 0; source < sources; source++) {
                for (int target = 0; target < targets; target++) {
                    pairs.add(source, target);
                }
            }
        };
    }

    static ConnectionRule oneToOne() {
        return (sources, targets, random, pairs) -> {
            if (sources != targets) {
                throw new InputException("one-to-one needs equal sizes, not " + sources + " and " + targets);
            }
            for (int i = 0; i < sources; i++) {
                pairs.add(i, i);
            }
        };
    }

    /** Every pair independently, at a cost that grows with the pairs chosen rather than the pairs possible. */
    static ConnectionRule probability(double probability) {
        Require.inRange("the connection probability", probability, 0, 1);
        double rate = -StrictMath.log1p(-probability);
        return (sources, targets, random, pairs) -> {
            // The gaps between chosen pairs are geometric. Doubles count exactly this far, and cannot overflow.
            double possible = (double) sources * targets;
            double pair = Math.floor(random.nextExponential() / rate);
            for (; pair >= 0 && pair < possible; pair += 1 + Math.floor(random.nextExponential() / rate)) {
                pairs.add((int) ((long) pair / targets), (int) ((long) pair % targets));
            }
        };
    }

    /** Every pair independently, with a chance of its own, such as one that falls with distance. */
    static ConnectionRule probability(Chance chance) {
        return (sources, targets, random, pairs) -> allToAll().choose(sources, targets, random, (source, target) -> {
            if (random.nextDouble() < chance.of(source, target)) {
                pairs.add(source, target);
            }
        });
    }

    /** Each target takes this many distinct sources. */
    static ConnectionRule fanIn(int count) {
        return new FanIn(count, true);
    }

    /** For a population that projects to itself: each neuron takes this many distinct others. */
    static ConnectionRule fanInFromOthers(int count) {
        return new FanIn(count, false);
    }

    /** Drops the pairs of equal index. */
    default ConnectionRule withoutSelfConnections() {
        return (sources, targets, random, pairs) -> choose(sources, targets, random, (source, target) -> {
            if (source != target) {
                pairs.add(source, target);
            }
        });
    }

    /** Applies this rule as if the sources from {@code from} up to, but not including, {@code to} were all. */
    default ConnectionRule fromSources(int from, int to) {
        return (sources, targets, random, pairs) -> {
            Require.inRange("the first source", from, 0, Require.inRange("the end of the sources", to, 0, sources));
            choose(to - from, targets, random, (source, target) -> pairs.add(from + source, target));
        };
    }

    /** Applies this rule as if the targets from {@code from} up to, but not including, {@code to} were all. */
    default ConnectionRule toTargets(int from, int to) {
        return (sources, targets, random, pairs) -> {
            Require.inRange("the first target", from, 0, Require.inRange("the end of the targets", to, 0, targets));
            choose(sources, to - from, random, (source, target) -> pairs.add(source, from + target));
        };
    }
}
