package org.chalkspace.protocol;

import java.util.List;

/**
 * The net effect of one transaction. Apply {@code removed} first: an assertion that was replaced is in both lists.
 * Removed assertions reach a client without their lineage, so find them by {@link Assertion#key()}.
 */
public record Change(long version, List<Assertion> removed, List<Assertion> added, Chain chain) {
    public Change {
        removed = List.copyOf(removed);
        added = List.copyOf(added);
    }

    public Change(long version, List<Assertion> removed, List<Assertion> added) {
        this(version, removed, added, Chain.NONE);
    }

    public int size() {
        return removed.size() + added.size();
    }
}
