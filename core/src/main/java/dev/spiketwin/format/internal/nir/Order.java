package dev.spiketwin.format.internal.nir;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Puts nodes in the order in which a signal flows through them. */
final class Order {
    private record Visit(Node node, Iterator<Node> targets) {}

    private Order() {}

    /**
     * The reverse of the order in which a depth-first search from each root in turn finishes with the nodes. Every edge
     * points forwards in it, except those that close a cycle.
     */
    static List<Node> from(List<Node> roots, Function<Node, List<Node>> targets) {
        Set<Node> seen = new HashSet<>();
        Deque<Node> finished = new ArrayDeque<>();
        Deque<Visit> path = new ArrayDeque<>();
        Iterator<Node> unvisitedRoots = roots.iterator();
        while (!path.isEmpty() || unvisitedRoots.hasNext()) {
            Iterator<Node> candidates = path.isEmpty() ? unvisitedRoots : path.getFirst().targets;
            if (!candidates.hasNext()) {
                finished.push(path.pop().node);
                continue;
            }
            Node next = candidates.next();
            if (seen.add(next)) {
                path.push(new Visit(next, targets.apply(next).iterator()));
            }
        }
        return List.copyOf(finished);
    }
}
