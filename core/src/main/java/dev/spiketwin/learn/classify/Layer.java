package dev.spiketwin.learn.classify;

import java.util.Locale;

/** The populations of the classifier's network, after the insect's olfactory system. */
public enum Layer {
    /** The input: six spike trains for each virtual receptor. */
    RECEPTOR(6),
    /** Seven neurons in each receptor's glomerulus. */
    PROJECTION(7),
    /** Six neurons in each glomerulus, which inhibit all the other glomeruli. */
    LOCAL(6),
    /** Eight neurons for each class. Their spikes are the votes. */
    ASSOCIATION(8),
    /** Eight neurons for each class, which inhibit all the other classes. */
    POOL(8);

    private final int groupSize;

    Layer(int groupSize) {
        this.groupSize = groupSize;
    }

    /** How many consecutive addresses belong to one glomerulus or class. */
    public int groupSize() {
        return groupSize;
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    int size(int glomeruli, int classes) {
        return groupSize * (this == ASSOCIATION || this == POOL ? classes : glomeruli);
    }
}
