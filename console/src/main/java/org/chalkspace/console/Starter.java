package org.chalkspace.console;

import static java.util.stream.Collectors.joining;

import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.solver.Value;

/** The playground's first text: the space's prefixes, and a rule that finds something on its board. */
final class Starter {
    private static final int MOST_PREFIXES = 20;
    private static final String FOR_AN_EMPTY_BOARD = """
            % Heat every room that is colder than 19 degrees.
            hold(Room, "set:heating", true) :-
                "prop:temp"(Room, Degrees), Degrees < 19.
            """;

    private Starter() {}

    static JsonObject of(Catalogue catalogue, Sight sight) {
        Map<String, String> declared = new TreeMap<>();
        new TreeMap<>(sight.view().prefixes()).forEach((name, namespace) -> {
            if (declared.size() < MOST_PREFIXES && canDeclare(name, namespace)) {
                declared.put(name, namespace);
            }
        });
        Prefixes prefixes = Prefixes.BUILT_IN.with(declared);
        String rule = catalogue.rows(sight).stream()
                .filter(row -> row.kind() == Row.Kind.PLAIN
                        && !Directory.lists(row.triple())
                        && row.visibleTo(sight.reader()) != null)
                .map(row -> row.triple().predicate())
                .findFirst()
                .map(predicate -> marking(predicate, prefixes))
                .orElse(FOR_AN_EMPTY_BOARD);
        String declarations = declared.entrySet().stream()
                .map(each -> "#prefix " + each.getKey() + ": <" + each.getValue() + ">.\n")
                .collect(joining());
        return JsonObject.of("rules", declarations.isEmpty() ? rule : declarations + "\n" + rule);
    }

    /** Turtle allows more names than rules do. */
    private static boolean canDeclare(String name, String namespace) {
        return name.matches("[a-z][A-Za-z0-9]*")
                && namespace.matches("[^\\s<>\"\\\\]+")
                && !Prefixes.BUILT_IN.namespaces().containsKey(name);
    }

    private static String marking(Term predicate, Prefixes prefixes) {
        return "% Mark everything that has this property.\n% The actions are hold, i (insert) and d (delete).\n"
                + "hold(Thing, \"prop:marked\", true) :- " + new Value.Str(prefixes.shorten(predicate))
                + "(Thing, _).\n";
    }
}
