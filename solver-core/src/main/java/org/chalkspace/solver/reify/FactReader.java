package org.chalkspace.solver.reify;

import static org.chalkspace.solver.reify.MalformedTreeException.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;

/**
 * Finds the trees that facts describe. Shortcuts may be missing, and facts of other predicates, such as {@code
 * prov(14,"EUR")}, are passed over. A count that is given must be right, so that a lost argument or literal is noticed.
 */
public final class FactReader {
    private final TreeBuilder builder = new TreeBuilder(part -> part == Part.BODY ? Facts.BODY : part.predicate());

    /** What the arguments of each predicate claim, by {@code name/arity}. */
    private final Map<String, Consumer<List<Value>>> readers = new HashMap<>();

    private FactReader() {
        for (Part part : Part.values()) {
            readers.put(part.predicate() + "/" + arity(part), arguments -> claim(part, arguments));
        }
        for (Kind kind : Kind.values()) {
            Consumer<List<Value>> mark = arguments -> builder.kind(arguments.get(0), kind);
            Part first = kind.tag().isPresent() ? null : kind.parts().get(0);
            String key = first == null ? kind.tag().orElseThrow() + "/1" : first.predicate() + "/" + arity(first);
            readers.merge(key, mark, Consumer::andThen);
        }
        for (String unordered : List.of(Facts.BODY, Facts.BODY_COMPARISON)) {
            readers.put(unordered + "/2", arguments -> claim(Part.BODY, arguments));
        }
        count(Facts.ARITY, Part.ARGUMENT);
        count(Facts.BODY_COUNT, Part.BODY);
        count(Facts.ITEM_COUNT, Part.ITEM);
    }

    /**
     * Returns one tree for each set that {@code hasrule} names.
     *
     * @throws MalformedTreeException if the facts do not describe trees
     */
    public static List<Tree> read(Collection<Value.Function> facts) {
        FactReader reader = new FactReader();
        for (Value.Function fact : facts) {
            Consumer<List<Value>> claim =
                    reader.readers.get(fact.name() + "/" + fact.arguments().size());
            if (claim != null && !fact.negative()) {
                claim.accept(fact.arguments());
            }
        }
        return reader.builder.build();
    }

    private static int arity(Part part) {
        return switch (part.shape()) {
            case FLAG -> 1;
            case TEXT, NUMBER, CHILD -> 2;
            case LIST -> part == Part.STATEMENT ? 2 : 3;
        };
    }

    private void claim(Part part, List<Value> arguments) {
        Value node = arguments.get(0);
        Value last = arguments.get(arguments.size() - 1);
        if (!part.holdsNodes()) {
            builder.attribute(node, part, arguments.size() == 1 ? Tree.SET : last);
        } else if (arguments.size() == 2) {
            builder.child(node, part, TreeBuilder.ANYWHERE, last);
        } else {
            builder.child(node, part, integer(node, "a position in " + part.predicate(), arguments.get(1)), last);
        }
    }

    private void count(String predicate, Part part) {
        readers.put(predicate + "/2", arguments -> {
            Value node = arguments.get(0);
            builder.length(node, part, integer(node, predicate, arguments.get(1)));
        });
    }

    private static long integer(Value node, String what, Value value) {
        if (value instanceof Value.Int number) {
            return number.value();
        }
        throw new MalformedTreeException(node, what + " must be an integer, not " + quote(value));
    }
}
