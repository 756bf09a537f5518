package org.chalkspace.kp;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.policy.Policy;
import org.chalkspace.kp.policy.Referee;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;

/** Results, contributors and readers, against an enumeration of every derivation's exact set of assertions. */
class LineageOracleTest {
    private static final int FACTS = 4;
    private static final int ATOMS = 9;
    private static final List<Party> PARTIES = List.of(
            Party.of("a"),
            Party.of("b", "x"),
            Party.of("c", "x", "y"),
            Party.of("d"),
            Party.of("e", "y"),
            Party.of("f"),
            Party.of("g"));
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "f", "g", "x", "y");

    /** Atoms below {@link #FACTS} are triples. Only those are negated or counted, so each program has one answer. */
    private record Clause(int head, List<Integer> positive, List<Integer> negative, boolean counts) {
        @Override
        public String toString() {
            List<String> body = new ArrayList<>();
            positive.forEach(atom -> body.add("p(" + atom + ")"));
            negative.forEach(atom -> body.add("not " + triple(atom)));
            if (counts) {
                body.add("#count { N : " + triple("N") + ", N < 2 } >= 0");
            }
            return "p(" + head + ") :- " + String.join(", ", body) + ".\n";
        }

        static String triple(Object value) {
            return "\"prop:is\"(\"dev:it\", " + value + ")";
        }
    }

    @Test
    void tracingAgreesWithEnumeratingEveryDerivation() {
        int merged = IntStream.range(0, 30).map(LineageOracleTest::check).sum();

        assertThat(merged).as("results with too many bases to keep apart").isPositive();
    }

    private static int check(int seed) {
        var random = new Random(seed);
        List<Clause> clauses =
                IntStream.range(0, 9).mapToObj(i -> clause(random)).toList();
        String text = clauses.stream().map(Clause::toString).collect(joining()) + "p(N) :- " + Clause.triple("N")
                + ". hold(\"dev:it\", \"prop:gives\", N) :- p(N).";
        var replica = new Replica("kp");
        var reasoner = new Reasoner(
                new Lineup(new Rulebook(Parser.parse(text)), List.of(), null),
                replica,
                new Referee(Policy.NONE, replica, ZoneOffset.UTC),
                atom -> {},
                () -> false);
        int privacy = random.nextInt(40);
        List<Assertion> board = new ArrayList<>();
        Set<Value.Function> answer = new HashSet<>();
        int merged = 0;
        for (int step = 1; step <= 11; step++) {
            Assertion fresh = assertion(random, privacy);
            List<Assertion> removed = board.stream()
                    .filter(old -> old.key().equals(fresh.key()) || random.nextInt(25) == 0)
                    .toList();
            board.removeAll(removed);
            board.add(fresh);
            replica.apply(new Change(step, removed, List.of(fresh)), reasoner::touched);
            var solved = (Step.Solved) reasoner.solve(Duration.ofMinutes(1));
            solved.removed().forEach(answer::remove);
            answer.addAll(solved.added());

            List<Set<Set<Assertion>>> derivations = enumerate(clauses, board);
            for (int atom = 0; atom < ATOMS; atom++) {
                var action = gives(atom);
                String situation = "seed " + seed + ", step " + step + ", atom " + atom + "\n" + text + "\n" + board;
                assertThat(answer.contains(action))
                        .as(situation)
                        .isEqualTo(!derivations.get(atom).isEmpty());
                if (answer.contains(action)) {
                    merged += compare(reasoner.judge(action), derivations.get(atom), situation);
                }
            }
        }
        return merged;
    }

    private static int compare(Verdict verdict, Set<Set<Assertion>> derivations, String situation) {
        List<Set<Assertion>> admissible = derivations.stream()
                .filter(sources -> sources.stream().allMatch(source -> admit(sources, source.owner())))
                .toList();
        assertThat(verdict instanceof Verdict.Admitted).as(situation).isEqualTo(!admissible.isEmpty());
        if (!(verdict instanceof Verdict.Admitted admitted)) {
            return 0;
        }
        Lineage lineage = admitted.lineage();
        assertThat(lineage.contributors()).as(situation).isEqualTo(owners(admissible));
        for (Party reader : PARTIES) {
            List<Set<Assertion>> readable = admissible.stream()
                    .filter(sources -> admit(sources, reader))
                    .toList();
            assertThat(lineage.admits(reader)).as(situation).isEqualTo(!readable.isEmpty());
            assertThat(lineage.visibleTo(reader).contributors()).as(situation).isEqualTo(owners(readable));
        }
        Set<Set<Source>> exact = admissible.stream()
                .map(sources -> sources.stream()
                        .map(source -> new Source(source.owner(), source.allow()))
                        .collect(toSet()))
                .collect(toSet());
        assertThat(lineage.proofs())
                .as(situation)
                .isNotEmpty()
                .allMatch(proof -> proof.basis().isAdmissible());
        return lineage.bases().size() < exact.size() ? 1 : 0;
    }

    private static boolean admit(Set<Assertion> sources, Party party) {
        return sources.stream().allMatch(source -> source.admits(party));
    }

    private static Set<String> owners(List<Set<Assertion>> derivations) {
        return derivations.stream()
                .flatMap(Set::stream)
                .map(source -> source.owner().name())
                .collect(toSet());
    }

    private static List<Set<Set<Assertion>>> enumerate(List<Clause> clauses, List<Assertion> board) {
        List<Set<Set<Assertion>>> found = new ArrayList<>();
        for (int atom = 0; atom < ATOMS; atom++) {
            Term value = Term.Literal.of(atom);
            found.add(board.stream()
                    .filter(assertion -> assertion.triple().object().equals(value))
                    .map(Set::of)
                    .collect(toCollection(HashSet::new)));
        }
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Clause clause : clauses) {
                List<Integer> premises = new ArrayList<>(clause.positive);
                IntStream.of(0, 1)
                        .filter(atom -> clause.counts && !found.get(atom).isEmpty())
                        .forEach(premises::add);
                Set<Set<Assertion>> ways = Set.of(Set.of());
                for (int premise : premises) {
                    ways = product(ways, found.get(premise));
                }
                if (clause.negative.stream().allMatch(atom -> found.get(atom).isEmpty())) {
                    grew |= found.get(clause.head).addAll(ways);
                }
            }
        }
        return found;
    }

    private static Set<Set<Assertion>> product(Set<Set<Assertion>> first, Set<Set<Assertion>> second) {
        Set<Set<Assertion>> all = new HashSet<>();
        for (Set<Assertion> one : first) {
            for (Set<Assertion> other : second) {
                all.add(Stream.concat(one.stream(), other.stream()).collect(toSet()));
            }
        }
        return all;
    }

    private static Clause clause(Random random) {
        return new Clause(
                FACTS + random.nextInt(ATOMS - FACTS),
                random.ints(1 + random.nextInt(2), 0, ATOMS).boxed().toList(),
                random.ints(random.nextInt(5) == 0 ? 1 : 0, 0, FACTS).boxed().toList(),
                random.nextInt(6) == 0);
    }

    private static Assertion assertion(Random random, int percentPrivate) {
        var triple = new Triple(
                new Term.Iri("urn:chalkspace:dev:it"),
                new Term.Iri("urn:chalkspace:prop:is"),
                Term.Literal.of(random.nextInt(FACTS)));
        Set<String> allow = random.nextInt(100) < percentPrivate
                ? random.ints(4, 0, NAMES.size()).mapToObj(NAMES::get).collect(toSet())
                : null;
        Party owner = PARTIES.get(random.nextInt(PARTIES.size()));
        return new Assertion(triple, owner, Instant.EPOCH, false, allow, null, null, null, List.of());
    }

    private static Value.Function gives(int atom) {
        return new Value.Function(
                "hold",
                new Value.Iri("urn:chalkspace:dev:it"),
                new Value.Iri("urn:chalkspace:prop:gives"),
                new Value.Int(atom));
    }
}
