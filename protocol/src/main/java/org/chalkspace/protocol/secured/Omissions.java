package org.chalkspace.protocol.secured;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.protocol.Omission;

/** Tells people of each omission once, and of no more than a screenful at a time. */
public final class Omissions {
    private static final int MOST_LINES = 10;

    private final Consumer<String> lines;
    private Set<Omission> told = Set.of();

    public Omissions(Consumer<String> lines) {
        this.lines = lines;
    }

    /** One line for each, up to a limit. */
    public static List<String> describe(List<Omission> omissions) {
        Stream<String> first = omissions.stream().limit(MOST_LINES).map(Omission::toString);
        return omissions.size() <= MOST_LINES
                ? first.toList()
                : Stream.concat(first, Stream.of("left out " + (omissions.size() - MOST_LINES) + " more"))
                        .toList();
    }

    public void update(List<Omission> current) {
        describe(current.stream().filter(omission -> !told.contains(omission)).toList())
                .forEach(lines);
        told = new HashSet<>(current);
    }
}
