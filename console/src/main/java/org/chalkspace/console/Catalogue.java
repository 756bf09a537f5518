package org.chalkspace.console;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.chalkspace.broker.state.View;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/**
 * All the triples of a board in the order of their names, whoever may read them. It catches up from the space's history
 * when it is asked, so only the first look sorts the whole board. It is for one thread at a time.
 */
final class Catalogue {
    private List<Row> rows = List.of();
    private long version = -1;
    private Map<String, String> prefixes = Map.of();

    /** The rows of the sight's version. Filter them with {@link Row#visibleTo}. */
    List<Row> rows(Sight sight) {
        View view = sight.view();
        boolean sameNames = view.prefixes().equals(prefixes);
        if (view.version() != version || !sameNames) {
            Terms terms = sight.terms();
            Map<Term, String> known = new HashMap<>();
            Function<Term, String> names =
                    term -> known.computeIfAbsent(term, unknown -> Search.fold(terms.name(term)));
            rows = sight.history()
                    .after(version)
                    .filter(changes -> sameNames && version < view.version())
                    .map(changes -> updated(changes, view.board(), names))
                    .orElseGet(() -> built(view.board(), names));
            version = view.version();
            prefixes = view.prefixes();
        }
        return rows;
    }

    private static List<Row> built(Board board, Function<Term, String> names) {
        Map<Triple, List<Assertion>> byTriple = StreamSupport.stream(
                        board.find(Pattern.ANY).spliterator(), false)
                .collect(groupingBy(Assertion::triple, LinkedHashMap::new, toList()));
        List<Row> all = new ArrayList<>(byTriple.size());
        byTriple.forEach((triple, assertions) -> all.add(Row.of(triple, List.copyOf(assertions), names)));
        all.sort(Row.BY_NAME);
        return all;
    }

    /** The history may be ahead of the board. That does no harm, since it only says which triples to read again. */
    private List<Row> updated(List<Change> changes, Board board, Function<Term, String> names) {
        List<Row> touched = changes.stream()
                .flatMap(change -> Stream.concat(change.removed().stream(), change.added().stream()))
                .map(Assertion::triple)
                .distinct()
                .map(triple -> Row.of(triple, assertionsOf(triple, board), names))
                .sorted(Row.BY_NAME)
                .toList();
        List<Row> merged = new ArrayList<>(rows.size() + touched.size());
        int copied = 0;
        for (Row row : touched) {
            int found = Collections.binarySearch(rows, row, Row.BY_NAME);
            merged.addAll(rows.subList(copied, found < 0 ? ~found : found));
            copied = found < 0 ? ~found : found + 1;
            if (!row.assertions().isEmpty()) {
                merged.add(row);
            }
        }
        merged.addAll(rows.subList(copied, rows.size()));
        return merged;
    }

    private static List<Assertion> assertionsOf(Triple triple, Board board) {
        List<Assertion> found = new ArrayList<>();
        board.find(Pattern.of(triple)).forEach(found::add);
        return List.copyOf(found);
    }
}
