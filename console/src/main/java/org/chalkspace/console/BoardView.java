package org.chalkspace.console;

import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.identity.Directory;

/** Some rows of the board, searched and sorted. */
final class BoardView {
    private static final int USUAL_ROWS = 100;
    private static final int MOST_ROWS = 1000;

    private BoardView() {}

    static JsonObject page(Catalogue catalogue, Sight sight, Parameters asked) {
        Terms terms = sight.terms();
        Search search = Search.parse(asked.text("search"), terms);
        int from = (int) asked.number("from", 0, 0, Integer.MAX_VALUE);
        int count = (int) asked.number("count", USUAL_ROWS, 0, MOST_ROWS);
        // A rule makes some fifty triples, which would bury the rest.
        boolean withRules =
                search.words().stream().anyMatch(word -> word.shortened().startsWith("rule:"));

        List<Row> matches = new ArrayList<>();
        int shown = 0;
        int leftOut = 0;
        for (Row whole : catalogue.rows(sight)) {
            Row row = whole.visibleTo(sight.reader());
            if (row == null || Directory.lists(row.triple())) {
                continue;
            }
            if (row.kind() == Row.Kind.RULE && !withRules) {
                leftOut++;
            } else {
                shown++;
                if (row.matches(search)) {
                    matches.add(row);
                }
            }
        }
        if (asked.text("order").equals("newest")) {
            matches.sort(Comparator.comparingLong(Row::time).reversed());
        }
        return JsonObject.of(
                "version",
                sight.view().version(),
                "triples",
                shown,
                "ruleTriples",
                leftOut,
                "matches",
                matches.size(),
                "from",
                from,
                "rows",
                matches.stream()
                        .skip(from)
                        .limit(count)
                        .map(row -> describe(row, terms))
                        .toList());
    }

    private static JsonObject describe(Row row, Terms terms) {
        List<Assertion> assertions = row.assertions();
        boolean sealed = row.kind() == Row.Kind.SEALED;
        return (sealed ? JsonObject.of("id", terms.id(row.triple())) : terms.describe(row.triple()))
                .put("sealed", sealed)
                .put(
                        "owners",
                        assertions.stream()
                                .map(each -> each.owner().name())
                                .distinct()
                                .toList())
                .put("time", row.time())
                .put("derived", assertions.stream().anyMatch(each -> each.lineage() != null))
                .put("restricted", assertions.stream().allMatch(BoardView::isRestricted))
                .put("expires", assertions.stream().allMatch(each -> each.expiry() != null));
    }

    /** Nobody can have an empty name, so this stands for a stranger. */
    private static boolean isRestricted(Assertion assertion) {
        return !assertion.admits(Party.of(""));
    }
}
