package org.chalkspace.protocol;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/** Someone who owns or reads assertions. The tags iterate in alphabetical order. */
public record Party(String name, Set<String> tags) {
    public Party {
        requireNonNull(name);
        tags = Names.of(tags);
    }

    public static Party of(String name, String... tags) {
        return new Party(name, new TreeSet<>(Arrays.asList(tags)));
    }

    /** Whether an allow list has this party's name or one of its tags. */
    public boolean isOn(Set<String> allowList) {
        return allowList.contains(name) || !Collections.disjoint(allowList, tags);
    }
}
