package org.chalkspace.protocol.provenance;

import java.util.Collection;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.chalkspace.protocol.Party;
import org.jspecify.annotations.Nullable;

/**
 * All that matters about an assertion or a foreign rule to what is derived from it.
 *
 * @param allow the names and tags that it admits besides its owner, or null if it admits everyone
 */
public record Source(Party owner, @Nullable Set<String> allow) {
    public Source {
        allow = allow == null ? null : Collections.unmodifiableSortedSet(new TreeSet<>(allow));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Source that && owner.equals(that.owner) && Objects.equals(allow, that.allow);
    }

    @Override
    public int hashCode() {
        return 31 * owner.hashCode() + Objects.hashCode(allow);
    }

    public boolean isRestricted() {
        return allow != null;
    }

    public boolean admits(Party other) {
        return allow == null || owner.name().equals(other.name()) || other.isOn(allow);
    }

    public Source renamed(UnaryOperator<String> rename) {
        var renamedOwner = new Party(rename.apply(owner.name()), renamed(owner.tags(), rename));
        return new Source(renamedOwner, allow == null ? null : renamed(allow, rename));
    }

    private static Set<String> renamed(Collection<String> names, UnaryOperator<String> rename) {
        return new TreeSet<>(names.stream().map(rename).toList());
    }
}
