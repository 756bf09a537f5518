package org.chalkspace.kp.check;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** The oracle's board, on which {@link RandomSet}s step as the manual says that KPs do. */
record World(List<RandomSet> sets, Set<String> given, List<Set<String>> held) {
    static World of(List<RandomSet> sets, Set<String> board) {
        return new World(sets, board, Collections.nCopies(sets.size(), Set.of()));
    }

    World withGiven(Set<String> board) {
        return new World(sets, board, held);
    }

    /** What a set asks for with one verb: nothing if it has no answer, and no delete of what it inserts. */
    Set<String> wants(int set, String verb) {
        Set<String> wanted = derive(set, verb);
        wanted.removeAll(verb.equals("d") ? derive(set, "i") : Set.of());
        return derive(set, "").isEmpty() ? wanted : Set.of();
    }

    private Set<String> derive(int set, String verb) {
        Set<String> seen = new HashSet<>(given);
        indices().filter(other -> other != set).forEach(other -> seen.addAll(held.get(other)));
        return sets.get(set).derive(verb, seen, held.get(set));
    }

    World step(int set) {
        if (!derive(set, "").isEmpty()) {
            return this;
        }
        Set<String> board = new HashSet<>(given);
        board.removeAll(wants(set, "d"));
        board.addAll(wants(set, "i"));
        return new World(
                sets,
                board,
                indices()
                        .mapToObj(i -> i == set ? wants(set, "hold") : held.get(i))
                        .toList());
    }

    boolean isIdle(int set) {
        return step(set).equals(this);
    }

    boolean has(String triple) {
        return given.contains(triple) || held.stream().anyMatch(triples -> triples.contains(triple));
    }

    boolean hasConflict() {
        return indices()
                .anyMatch(one -> indices()
                        .anyMatch(other -> one != other
                                && (!Collections.disjoint(wants(one, "i"), wants(other, "d"))
                                        || (insists(one, "p=1") && insists(other, "p=2")))));
    }

    private boolean insists(int set, String triple) {
        return (wants(set, "hold").contains(triple) && held.get(set).contains(triple))
                || (wants(set, "i").contains(triple) && given.contains(triple));
    }

    IntStream indices() {
        return IntStream.range(0, sets.size());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof World that && given.equals(that.given) && held.equals(that.held);
    }

    @Override
    public int hashCode() {
        return Objects.hash(given, held);
    }
}
