package org.chalkspace.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** Prints what a read found, sorted, in each of get's formats. */
final class Listing {
    private final long version;
    private final Prefixes prefixes;

    /** By the triple's line of N-Triples. */
    private final SortedMap<String, List<Assertion>> byTriple = new TreeMap<>();

    Listing(Snapshot snapshot, Prefixes prefixes) {
        version = snapshot.version();
        this.prefixes = prefixes;
        for (Assertion assertion : snapshot.assertions()) {
            byTriple.computeIfAbsent(assertion.triple().toString(), unused -> new ArrayList<>(1))
                    .add(assertion);
        }
        byTriple.values()
                .forEach(assertions -> assertions.sort(
                        Comparator.comparing(each -> each.owner().name())));
    }

    void table(PrintWriter out) {
        List<List<String>> rows = new ArrayList<>();
        for (List<Assertion> assertions : byTriple.values()) {
            Triple triple = assertions.get(0).triple();
            rows.add(List.of(
                    prefixes.shorten(triple.subject()),
                    prefixes.shorten(triple.predicate()),
                    prefixes.shorten(triple.object()),
                    assertions.stream()
                            .map(each -> each.owner().name())
                            .distinct()
                            .collect(Collectors.joining(", "))));
        }
        Columns.print(rows, out);
    }

    void nTriples(PrintWriter out) {
        byTriple.keySet().forEach(out::println);
    }

    void turtle(PrintWriter out) {
        List<Triple> triples = byTriple.values().stream()
                .map(assertions -> assertions.get(0).triple())
                .toList();
        declarePrefixes(triples, out);
        for (int i = 0; i < triples.size(); i++) {
            Triple triple = triples.get(i);
            boolean first = i == 0 || !triples.get(i - 1).subject().equals(triple.subject());
            boolean last =
                    i == triples.size() - 1 || !triples.get(i + 1).subject().equals(triple.subject());
            out.println((first ? "\n" + prefixes.shorten(triple.subject()) + " " : "    ")
                    + prefixes.shorten(triple.predicate()) + " " + prefixes.shorten(triple.object())
                    + (last ? " ." : " ;"));
        }
    }

    void json(PrintWriter out) {
        JsonLine.print(out, json -> {
            json.writeNumberField("version", version);
            JsonLine.assertions(
                    json,
                    "assertions",
                    byTriple.values().stream().flatMap(List::stream).toList());
        });
    }

    private void declarePrefixes(List<Triple> triples, PrintWriter out) {
        Set<String> iris = triples.stream()
                .flatMap(triple -> Stream.of(triple.subject(), triple.predicate(), triple.object()))
                .flatMap(Listing::shortenedIri)
                .collect(Collectors.toSet());
        prefixes.namespaces().forEach((prefix, namespace) -> {
            if (iris.stream().anyMatch(iri -> iri.startsWith(namespace))) {
                out.println("@prefix " + prefix + ": " + new Term.Iri(namespace) + " .");
            }
        });
    }

    /** The IRI in a term that may be printed with a prefix. */
    private static Stream<String> shortenedIri(Term term) {
        if (term instanceof Term.Literal literal) {
            return literal.language().isEmpty() && !literal.datatype().equals(Term.Literal.STRING)
                    ? Stream.of(literal.datatype())
                    : Stream.empty();
        }
        return term instanceof Term.Iri iri ? Stream.of(iri.iri()) : Stream.empty();
    }
}
