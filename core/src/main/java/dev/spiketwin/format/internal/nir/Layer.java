package dev.spiketwin.format.internal.nir;

import java.util.Optional;

/** A node that holds a value of its own in each step, with all that feeds it. It becomes a population. */
record Layer(Node node, Role role, Mix input) {
    enum Role {
        INPUT,
        NEURONS,
        THRESHOLD,
        OUTPUT,
        /** The input of a linear node on a cycle without neurons, which has to be held for a step. */
        RELAY
    }

    int size() {
        return input.constant.length;
    }

    /** The layer whose output this one's input is, unchanged. */
    Optional<Node> copied() {
        return input.terms.entrySet().stream()
                .filter(term -> input.terms.size() == 1 && term.getKey().delaySteps() == 0)
                .filter(term -> term.getValue().isIdentity() && input.hasNoConstant())
                .map(term -> term.getKey().layer())
                .findFirst();
    }
}
