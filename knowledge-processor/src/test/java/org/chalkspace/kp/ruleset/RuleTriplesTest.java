package org.chalkspace.kp.ruleset;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTriplesTest {
    private static final String WHOLE_LANGUAGE =
            "solver-core/src/test/resources/org/chalkspace/solver/reify/whole-language.lp";
    private static final String FORMAT_1 =
            "knowledge-processor/src/test/resources/org/chalkspace/kp/ruleset/format-1.ttl";

    @Test
    void theWholeLanguageComesBackFromTurtle() throws IOException {
        Program program = wholeLanguage();
        Program back = ReifiedDocuments.read(List.of(Source.of("rules", turtle(program))));
        assertThat(back).hasToString(program.toString());
        assertThat(places(back)).isEqualTo(places(program));
    }

    @Test
    void theWholeLanguageUsesTheWholeVocabularyAndTheOntologyHasJustThat() throws IOException {
        Set<Term> vocabulary = new HashSet<>(RuleVocabulary.PROPERTIES);
        vocabulary.addAll(RuleVocabulary.KINDS.keySet());

        Set<Term> used = new HashSet<>();
        for (Triple triple : new RuleTriples("all", wholeLanguage(), Set.of("ann")).triples()) {
            used.add(triple.predicate());
            used.add(triple.predicate().equals(RuleVocabulary.KIND) ? triple.object() : triple.predicate());
        }
        assertThat(used).isEqualTo(vocabulary);

        vocabulary.addAll(Set.of(new Term.Iri("urn:chalkspace:rule"), new Term.Iri("urn:chalkspace:rule#Node")));
        assertThat(triples("ontologies/rule.ttl").stream()
                        .filter(triple -> triple.predicate().iri().endsWith("#comment"))
                        .map(Triple::subject)
                        .collect(toSet()))
                .isEqualTo(vocabulary);
    }

    /** The file must never be made anew: it stands for the sets that boards already hold. */
    @Test
    void setInTheFirstFormatOpensWithItsHash() throws IOException {
        List<Assertion> board = triples(FORMAT_1).stream()
                .map(triple -> Assertion.of(triple, Party.of("ann"), Instant.EPOCH))
                .toList();
        assertThat(new RuleSetWatch("main", name -> true).reset(new Snapshot(1, board)))
                .singleElement()
                .isInstanceOfSatisfying(
                        RuleSet.Published.class,
                        set -> assertThat(set.program().statements()).hasSize(27));
    }

    @Test
    void hashCoversRulesAndAllowListButNotLayoutOrName() {
        String hash = hash("one", "a :- b, c.");
        assertThat(hash("two", "% note\n\na:-b,c.")).isEqualTo(hash);
        assertThat(List.of(
                        hash,
                        hash("one", "a :- c, b."),
                        hash("one", "a :- b, not c."),
                        hash("one", "p(\"rdf:type\")."),
                        hash("one", "p(\"rdf\\:type\")."),
                        new RuleTriples("one", Parser.parse("a :- b, c."), Set.of("ann")).hash()))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            rule:format 1 => rule:format 2 => #1>: it is in format 2, but this version of Chalkspace reads format 1
            rule:predicate "p" => rule:predicate "p. q" => #3>: "p. q" is not the name of a predicate
            rule:predicate "p" => rule:predicate "p"@en => #3>: rule:predicate must be a string
            rule:head node:3 => rule:head node:3, node:4 => #2>: it has two of rule:head where one belongs
            rule:argument node:5 => rule:argument node:4 => #4>: it is a part of itself
            rule:kind rule:Constant => rule:kind rule:Script => #5>: <urn:chalkspace:rule#Script> is not a kind of node
            node:5 rule:position 1 ; => node:5 => #5>: its rule:position is missing
            node:5 rule:position 1 => node:5 rule:position 1, 2 => #5>: it has two of rule:position
            rule:positive true => rule:positive false => #3>: rule:positive must be true
            """)
    void malformedTriplesAreRefusedWithTheirNode(String right, String wrong, String message) {
        String turtle = turtle(Parser.parse("p(f(1)).")).replace(right, wrong);
        assertThatThrownBy(() -> ReifiedDocuments.read(List.of(Source.of("rules.ttl", turtle))))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith("rules.ttl: node <urn:chalkspace:rules:test/")
                .hasMessageContaining(message);
    }

    private static Program wholeLanguage() throws IOException {
        return Parser.parse(List.of(Source.read(Checkout.path(WHOLE_LANGUAGE))), Includes.NONE);
    }

    private static List<Triple> triples(String file) throws IOException {
        return RdfReader.RELABELLING.read(Checkout.path(file), null).triples();
    }

    private static List<String> places(Program program) {
        return program.statements().stream()
                .map(statement ->
                        statement.span().source() + ":" + statement.span().line())
                .toList();
    }

    private static String hash(String set, String rules) {
        return new RuleTriples(set, Parser.parse(rules), Set.of()).hash();
    }

    private static String turtle(Program program) {
        StringWriter text = new StringWriter();
        new RuleTriples("test", program, Set.of()).print(new PrintWriter(text));
        return text.toString();
    }
}
