package dev.spiketwin.learn.classify;

import java.util.Optional;

/**
 * One number of a sample, and the column of a table that it comes from.
 *
 * @param category for a column of text: the feature is 1 where the cell says this, and 0 elsewhere
 */
public record Feature(String column, Optional<String> category) {
    public static Feature measurement(String column) {
        return new Feature(column, Optional.empty());
    }

    public static Feature indicator(String column, String category) {
        return new Feature(column, Optional.of(category));
    }

    @Override
    public String toString() {
        return category.map(text -> column + "=" + text).orElse(column);
    }
}
