package org.chalkspace.solver.explain;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchResult;

/** Atoms that no answer set holds together. */
final class Core {
    private final Search search;
    private Set<Integer> members = Set.of();

    Core(Search search) {
        this.search = search;
    }

    Set<Integer> members() {
        return members;
    }

    /** Returns whether the atoms are proved to conflict. If so, some of them are now the members. */
    boolean find(Collection<Integer> atoms) {
        return attempt(atoms) == SearchResult.Status.UNSATISFIABLE;
    }

    /** Drops each member that is not needed. Returns false if it was stopped first. */
    boolean shrink() {
        for (int candidate : new TreeSet<>(members).descendingSet()) {
            if (members.contains(candidate)) {
                Set<Integer> others = new TreeSet<>(members);
                others.remove(candidate);
                if (attempt(others) == SearchResult.Status.UNKNOWN) {
                    return false;
                }
            }
        }
        return true;
    }

    private SearchResult.Status attempt(Collection<Integer> atoms) {
        SearchResult result = search.assume(
                        atoms.stream().mapToInt(Integer::intValue).toArray())
                .findOne();
        if (result.status() == SearchResult.Status.UNSATISFIABLE) {
            members = Set.copyOf(result.core());
        }
        return result.status();
    }
}
