package dev.spiketwin.network;

import dev.spiketwin.RandomStream;
import dev.spiketwin.internal.Require;
import java.util.stream.IntStream;

/** Gives each target a fixed number of distinct sources, by a partial Fisher-Yates shuffle. */
record FanIn(int count, boolean selfAllowed) implements ConnectionRule {
    @Override
    public void choose(int sources, int targets, RandomStream random, Pairs pairs) {
        int candidates = selfAllowed ? sources : sources - 1;
        Require.inRange("the fan-in", count, 0, candidates);
        int[] order = IntStream.range(0, candidates).toArray();
        for (int target = 0; target < targets; target++) {
            for (int drawn = 0; drawn < count; drawn++) {
                int pick = drawn + random.nextInt(candidates - drawn);
                int source = order[pick];
                order[pick] = order[drawn];
                order[drawn] = source;
                pairs.add(selfAllowed || source < target ? source : source + 1, target);
            }
        }
    }
}
