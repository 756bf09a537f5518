package org.chalkspace.protocol.provenance;

import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.chalkspace.protocol.Party;

/** The sources of one derivation, or of several that are under the same restrictions. */
public record Basis(Set<Source> sources) {
    /** What a result rests on if it follows from the host's rules alone. */
    public static final Basis EMPTY = new Basis(Set.of());

    /** An order that is the same in every process. */
    public static final Comparator<Basis> ORDER =
            Comparator.comparing(basis -> basis.sorted().toString());

    public Basis {
        sources = Set.copyOf(sources);
    }

    public static Basis of(Source source) {
        return new Basis(Set.of(source));
    }

    public List<Source> sorted() {
        return sources.size() < 2
                ? List.copyOf(sources)
                : sources.stream()
                        .sorted(Comparator.comparing(
                                        (Source source) -> source.owner().name())
                                .thenComparing(Source::toString))
                        .toList();
    }

    public Basis and(Basis other) {
        if (other.sources.isEmpty() || sources.containsAll(other.sources)) {
            return this;
        }
        if (other.sources.containsAll(sources)) {
            return other;
        }
        Set<Source> both = new HashSet<>(sources);
        both.addAll(other.sources);
        return new Basis(both);
    }

    public boolean admits(Party reader) {
        for (Source source : sources) {
            if (!source.admits(reader)) {
                return false;
            }
        }
        return true;
    }

    /** Whether all the sources admit one another. */
    public boolean isAdmissible() {
        for (Source source : sources) {
            if (source.isRestricted() && !isAdmittedBy(source)) {
                return false;
            }
        }
        return true;
    }

    public boolean isAdmittedBy(Source judge) {
        for (Source source : sources) {
            if (!judge.admits(source.owner())) {
                return false;
            }
        }
        return true;
    }

    /** The sources that have an allow list. */
    public Set<Source> restrictions() {
        return sources.stream().filter(Source::isRestricted).collect(toSet());
    }

    public Basis renamed(UnaryOperator<String> rename) {
        return new Basis(sources.stream().map(source -> source.renamed(rename)).collect(toSet()));
    }
}
