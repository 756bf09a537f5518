package org.chalkspace.console;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;

/** Who holds each capability and who waits, now and over a period. */
final class AllocationView {
    private static final long USUAL_SECONDS = 600;
    private static final int MOST_ROWS = 100;
    private static final int MOST_SPANS_IN_A_ROW = 100;
    private static final int MOST_RIVALS = 5;
    private static final Term TYPE = Prefixes.BUILT_IN.parse("rdf:type");
    private static final Term SUBCLASS_OF = Prefixes.BUILT_IN.parse("rdfs:subClassOf");
    private static final Term TRUE = Term.Literal.of(true);

    private final Sight sight;
    private final Terms terms;
    /** By capability. */
    private final Map<Term, List<Span>> commitments;
    /** By activity. */
    private final Map<Term, List<Span>> states;

    private AllocationView(Ledger ledger, Sight sight, Instant start) {
        this.sight = sight;
        terms = sight.terms();
        commitments = spans(Ledger.COMMITS, ledger, start);
        states = spans(Ledger.ACTIVE, ledger, start);
    }

    static JsonObject of(Ledger ledger, Sight sight, Parameters asked) {
        long seconds = asked.number("seconds", USUAL_SECONDS, 1, Ledger.LONGEST.toSeconds());
        ledger.catchUp(sight);
        return new AllocationView(ledger, sight, sight.now().minusSeconds(seconds))
                .describe(Search.parse(asked.text("search"), sight.terms()))
                .put("since", Json.time(ledger.since()));
    }

    private Map<Term, List<Span>> spans(Term predicate, Ledger ledger, Instant start) {
        Stream<Span> ended = ledger.readableBy(sight.reader())
                .map(entry ->
                        new Span(entry.assertion().triple(), entry.assertion().time(), entry.end()))
                .filter(span -> span.triple().predicate().equals(predicate));
        Stream<Span> lasting = sight.find(new Pattern(null, predicate, null))
                .map(assertion -> new Span(assertion.triple(), assertion.time(), Instant.MAX));
        return Span.joined(Stream.concat(ended, lasting)).stream()
                .filter(span -> span.to().isAfter(start))
                .collect(groupingBy(span -> span.triple().subject()));
    }

    private JsonObject describe(Search search) {
        Set<Term> all = instances(Ledger.alloc("Capability"));
        all.addAll(commitments.keySet());
        List<Term> capabilities = sorted(all.stream().filter(capability -> search.matches(withHolders(capability))));
        List<Term> activities =
                sorted(states.keySet().stream().filter(activity -> search.matches(terms.name(activity))));
        // If not all fit, those who wait are the ones to see.
        List<Term> shown = sorted(Stream.concat(activities.stream().filter(this::waits), activities.stream())
                .distinct()
                .limit(MOST_ROWS));
        return JsonObject.of(
                "running",
                        states.keySet().stream()
                                .filter(activity -> lasting(states, activity).anyMatch(TRUE::equals))
                                .count(),
                "waiting", states.keySet().stream().filter(this::waits).count(),
                "capabilities",
                        capabilities.stream()
                                .limit(MOST_ROWS)
                                .map(this::capability)
                                .toList(),
                "activities", Json.each(shown, this::activity),
                "omitted", Math.max(0, capabilities.size() - MOST_ROWS) + activities.size() - shown.size());
    }

    private JsonObject capability(Term capability) {
        return row(
                        capability,
                        commitments,
                        span -> JsonObject.of(
                                "activity",
                                terms.describe(span.triple().object()).getString("text")))
                .put("used", lasting(commitments, capability).count())
                .put("capacity", setting(capability, "capacity", "1"));
    }

    private JsonObject activity(Term activity) {
        boolean waits = waits(activity);
        List<Term> needs = waits
                ? sorted(sight.triples(activity, Ledger.alloc("uses"), null).map(Triple::object))
                : List.of();
        return row(
                        activity,
                        states,
                        span -> JsonObject.of("active", span.triple().object().equals(TRUE)))
                .put(
                        "priority",
                        lasting(states, activity).findAny().isEmpty() ? null : setting(activity, "priority", "0"))
                .put("waits", waits)
                .put("needs", Json.each(needs, this::need));
    }

    private JsonObject need(Term need) {
        Set<Term> fitting = instances(need);
        fitting.add(need);
        List<Term> holders = sorted(fitting.stream()
                .flatMap(capability -> lasting(commitments, capability))
                .distinct());
        return JsonObject.of(
                "thing", terms.describe(need),
                "holders",
                        holders.stream().limit(MOST_RIVALS).map(terms::describe).toList(),
                "moreHolders", Math.max(0, holders.size() - MOST_RIVALS));
    }

    /** It has the spans that end last. */
    private JsonObject row(Term thing, Map<Term, List<Span>> spans, Function<Span, JsonObject> describe) {
        List<Span> all = spans.getOrDefault(thing, List.of());
        List<JsonObject> latest = all.stream()
                .sorted(Comparator.comparing(Span::to).reversed())
                .limit(MOST_SPANS_IN_A_ROW)
                .sorted(Comparator.comparing(Span::from))
                .map(span -> describe.apply(span)
                        .put("triple", terms.id(span.triple()))
                        .put("from", Json.time(span.from()))
                        .put("to", span.lasts() ? null : Json.time(span.to())))
                .toList();
        return JsonObject.of("thing", terms.describe(thing), "spans", latest, "moreSpans", all.size() - latest.size());
    }

    private boolean waits(Term activity) {
        List<Term> now = lasting(states, activity).toList();
        return !now.isEmpty() && !now.contains(TRUE);
    }

    private static Stream<Term> lasting(Map<Term, List<Span>> spans, Term subject) {
        return spans.getOrDefault(subject, List.of()).stream()
                .filter(Span::lasts)
                .map(span -> span.triple().object());
    }

    private String withHolders(Term capability) {
        return Stream.concat(
                        Stream.of(capability),
                        commitments.getOrDefault(capability, List.of()).stream()
                                .map(span -> span.triple().object()))
                .map(terms::name)
                .collect(joining(" "));
    }

    private List<Term> sorted(Stream<Term> things) {
        return things.map(thing -> Map.entry(terms.name(thing), thing))
                .sorted(Map.Entry.comparingByKey(NaturalOrder::compare))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Those of its subclasses too. */
    private Set<Term> instances(Term type) {
        Set<Term> types = new HashSet<>(Set.of(type));
        Set<Term> instances = new HashSet<>();
        for (Deque<Term> open = new ArrayDeque<>(types); !open.isEmpty(); ) {
            Term next = open.remove();
            sight.triples(null, TYPE, next).map(Triple::subject).forEach(instances::add);
            sight.triples(null, SUBCLASS_OF, next)
                    .map(Triple::subject)
                    .filter(types::add)
                    .forEach(open::add);
        }
        return instances;
    }

    /** As for the allocator, only numbers count, and of several the greatest. */
    private String setting(Term thing, String name, String usual) {
        return sight.triples(thing, Ledger.alloc(name), null)
                .map(triple -> Values.of(triple.object()))
                .filter(value -> value instanceof Value.Int || value instanceof Value.Decimal)
                .max(Comparator.naturalOrder())
                .map(Value::toString)
                .orElse(usual);
    }
}
