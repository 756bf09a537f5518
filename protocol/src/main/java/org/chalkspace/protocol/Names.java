package org.chalkspace.protocol;

import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable set of names in alphabetical order. Many assertions share one, since it is never copied. */
final class Names extends AbstractSet<String> {
    private final List<String> sorted;

    private Names(Set<String> names) {
        String[] array = names.toArray(new String[0]);
        Arrays.sort(array);
        sorted = List.of(array);
    }

    static Set<String> of(Set<String> names) {
        return names instanceof Names ? names : new Names(names);
    }

    @Override
    public boolean contains(@Nullable Object name) {
        return name instanceof String text && Collections.binarySearch(sorted, text) >= 0;
    }

    @Override
    public Iterator<String> iterator() {
        return sorted.iterator();
    }

    @Override
    public int size() {
        return sorted.size();
    }
}
