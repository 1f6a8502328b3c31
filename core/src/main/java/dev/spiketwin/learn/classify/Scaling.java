package dev.spiketwin.learn.classify;

/** How features are made comparable before distances are taken. */
public enum Scaling {
    /** As {@link #RANGE}, and each feature then weighted by how much it alone says about the class. */
    RELEVANCE,
    /** Each feature is divided by its range, with outliers held near the ends. */
    RANGE,
    /** Not at all, as in the thesis. Only for features of one unit. */
    NONE
}
