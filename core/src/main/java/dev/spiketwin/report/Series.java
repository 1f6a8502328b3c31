package dev.spiketwin.report;

import java.util.function.Consumer;

/** One thing drawn in a plot, with its entry in the legend. */
record Series(String name, Symbol symbol, Consumer<Canvas> drawing, boolean neutral, boolean dashed, boolean faint) {
    /** How the legend shows a series. */
    enum Symbol {
        LINE,
        DOT,
        BLOCK,
        SHADE,
        TICK
    }

    Series(String name, Symbol symbol, Consumer<Canvas> drawing) {
        this(name, symbol, drawing, false, false, false);
    }

    /** In grey, leaving the colours to the data. */
    Series asNeutral() {
        return new Series(name, symbol, drawing, true, dashed, faint);
    }

    Series asDashed() {
        return new Series(name, symbol, drawing, neutral, true, faint);
    }

    Series asFaint() {
        return new Series(name, symbol, drawing, neutral, dashed, true);
    }
}
