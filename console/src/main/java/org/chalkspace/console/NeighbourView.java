package org.chalkspace.console;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;

import io.vertx.core.json.JsonObject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** One thing, with what points at it and what it points at. */
final class NeighbourView {
    private static final int MOST_PREDICATES = 12;
    private static final int MOST_LINKS = 6;

    private record Link(String name, Triple triple) {}

    /** The first few links with one predicate, and how many there are. */
    private static final class Bundle {
        final NavigableSet<Link> first = new TreeSet<>(Comparator.comparing(Link::name, NaturalOrder::compare));
        int size;

        void add(Link link) {
            size++;
            first.add(link);
            if (first.size() > MOST_LINKS) {
                first.pollLast();
            }
        }
    }

    private NeighbourView() {}

    static JsonObject of(String id, Sight sight) {
        Terms terms = sight.terms();
        Term thing = id.isBlank() ? null : terms.prefixes().parse(id);
        if (thing == null
                || (sight.find(new Pattern(thing, null, null)).findAny().isEmpty()
                        && sight.find(new Pattern(null, null, thing)).findAny().isEmpty())) {
            throw new Rejection(NOT_FOUND, "nothing on the board mentions this");
        }
        return JsonObject.of(
                "thing", terms.describe(thing),
                "incoming", side(sight.triples(null, null, thing), Triple::subject, terms),
                "outgoing", side(sight.triples(thing, null, null), Triple::object, terms));
    }

    private static JsonObject side(Stream<Triple> triples, Function<Triple, Term> farEnd, Terms terms) {
        Map<Term, Bundle> bundles = new HashMap<>();
        triples.forEach(triple -> bundles.computeIfAbsent(triple.predicate(), predicate -> new Bundle())
                .add(new Link(terms.name(farEnd.apply(triple)), triple)));
        List<JsonObject> groups = bundles.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(terms::name, NaturalOrder::compare)))
                .limit(MOST_PREDICATES)
                .map(entry -> group(entry.getKey(), entry.getValue(), farEnd, terms))
                .toList();
        return JsonObject.of(
                "triples",
                bundles.values().stream().mapToInt(bundle -> bundle.size).sum(),
                "groups",
                groups,
                "morePredicates",
                bundles.size() - groups.size());
    }

    private static JsonObject group(Term predicate, Bundle bundle, Function<Triple, Term> farEnd, Terms terms) {
        return JsonObject.of(
                "predicate", terms.describe(predicate),
                "links",
                        Json.each(
                                bundle.first,
                                link -> JsonObject.of(
                                        "other", terms.describe(farEnd.apply(link.triple())),
                                        "triple", terms.id(link.triple()))),
                "more", bundle.size - bundle.first.size());
    }
}
