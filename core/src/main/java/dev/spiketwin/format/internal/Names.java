package dev.spiketwin.format.internal;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that somebody meant among those that are known. */
public final class Names {
    private static final int MAX_COMPARED_CHARS = 64;
    private static final int MIN_PART_CHARS = 4;

    private Names() {}

    /** The known name that differs only in letter case, spaces, dashes and underscores. */
    public static Optional<String> match(String typed, Collection<String> known) {
        if (known.contains(typed)) {
            return Optional.of(typed);
        }
        String folded = fold(typed);
        return known.stream().filter(name -> fold(name).equals(folded)).findFirst();
    }

    /** The known name that is a slip of the fingers away, or that holds the typed one or is held by it. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        String folded = fold(typed.substring(0, Math.min(typed.length(), MAX_COMPARED_CHARS)));
        return known.stream()
                .filter(name -> isNear(folded, fold(name)))
                .min(Comparator.comparingInt(name -> edits(folded, fold(name))));
    }

    private static boolean isNear(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        return edits(a, b) <= Math.max(1, b.length() / 3)
                || (shorter >= MIN_PART_CHARS && (a.contains(b) || b.contains(a)));
    }

    private static String fold(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_\\p{Pd}]", "");
    }

    /** Insertions, deletions, substitutions and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substituted = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substituted, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
