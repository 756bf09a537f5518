package org.chalkspace.solver.syntax;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the name that the user probably meant. */
public final class Spelling {
    private Spelling() {}

    /** The closest other candidate, if it differs only in case, or by about one slip in three letters. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        String wanted = name.toLowerCase(Locale.ROOT);
        int best = Math.min(3, name.length() / 3) + 1;
        String nearest = null;
        for (String candidate : new TreeSet<>(candidates)) {
            if (!candidate.equals(name) && Math.abs(candidate.length() - name.length()) < best) {
                int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
                if (distance < best) {
                    best = distance;
                    nearest = candidate;
                }
            }
        }
        return Optional.ofNullable(nearest);
    }

    /** A hint that offers the nearest candidate, or an empty one. */
    public static String suggestion(String name, Collection<String> candidates) {
        return nearest(name, candidates)
                .map(meant -> "Did you mean " + meant + "?")
                .orElse("");
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String from, String to) {
        int[] older = new int[to.length() + 1];
        int[] old = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int[] row = new int[to.length() + 1];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = old[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                row[j] = Math.min(replace, Math.min(old[j], row[j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    row[j] = Math.min(row[j], older[j - 2] + 1);
                }
            }
            older = old;
            old = row;
        }
        return old[to.length()];
    }
}
