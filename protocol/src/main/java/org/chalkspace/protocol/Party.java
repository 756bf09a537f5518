package org.chalkspace.protocol;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Someone who owns or reads assertions. The tags iterate in alphabetical order. */
public record Party(String name, Set<String> tags) {
    public Party {
        requireNonNull(name);
        tags = sorted(tags);
    }

    public static Party of(String name, String... tags) {
        return new Party(name, new TreeSet<>(Arrays.asList(tags)));
    }

    /** Whether an allow list has this party's name or one of its tags. */
    public boolean isOn(Set<String> allowList) {
        return allowList.contains(name) || !Collections.disjoint(allowList, tags);
    }

    static Set<String> sorted(Set<String> names) {
        return names.size() < 2 ? Set.copyOf(names) : Collections.unmodifiableSortedSet(new TreeSet<>(List.copyOf(names)));
    }
}
