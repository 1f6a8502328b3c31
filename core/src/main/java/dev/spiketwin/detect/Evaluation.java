package dev.spiketwin.detect;

import java.util.List;

/** How a model did on one annotated excerpt. */
public final class Evaluation {
    private final Excerpt excerpt;
    private final List<Match> matches;
    private final Score score;
    private final RunSummary summary;

    Evaluation(Excerpt excerpt, List<Match> matches, RunSummary summary) {
        this.excerpt = excerpt;
        this.matches = matches;
        this.summary = summary;
        score = Score.of(matches);
    }

    public Excerpt excerpt() {
        return excerpt;
    }

    /** The outcome of every annotated and every invented event, in time order. */
    public List<Match> matches() {
        return matches;
    }

    public Score score() {
        return score;
    }

    public RunSummary summary() {
        return summary;
    }
}
