package org.chalkspace.kp.lineage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.junit.jupiter.api.Test;

class TracerTest {
    private static final Signature RESULT = Signature.of(atom("result", 0, 0));

    @Test
    void whatIsRememberedGivesTheSameLineageAsAFreshStart() {
        String rules = """
                reach(0).
                reach(To) :- reach(From), edge(From, To).
                result(node, Node) :- reach(Node).
                result(sum, Sum) :- Sum = #sum { To, From : edge(From, To) }.
                result(targets, Count) :- Count = #count { To : edge(From, To), reach(From) }.
                result(forward, 0) :- From < To + 9 : edge(From, To).
                """;
        var random = new Random(5);
        var running = new Traced(rules);
        Set<Value.Function> edges = new HashSet<>();
        for (int round = 0; round < 30; round++) {
            boolean growing = round % 15 < 10;
            for (int i = 0; i < (growing ? 12 : 80); i++) {
                int from = random.nextInt(60);
                Value.Function edge = atom("edge", from, from + random.nextInt(3) + (i % 7 == 0 ? -4 : 1));
                running.give(edge, growing);
                boolean unused = growing ? edges.add(edge) : edges.remove(edge);
            }
            var fresh = new Traced(rules);
            edges.forEach(edge -> fresh.give(edge, true));

            assertThat(running.step()).as("round %d", round).isEqualTo(fresh.step());
        }
    }

    @Test
    void oneChangeInALargeAggregateOutdatesLittleOfIt() {
        var traced = new Traced("result(sum, Sum) :- Sum = #sum { Value, Key : edge(Key, Value) }.");
        for (int key = 0; key < 5000; key++) {
            traced.give(atom("edge", key, 1), true);
        }
        traced.step();
        traced.touched.clear();

        traced.give(atom("edge", 77, 1), false);
        traced.give(atom("edge", 5000, 7), true);
        Verdict verdict =
                traced.step().get(new Value.Function("result", new Value.Function("sum"), new Value.Int(5006)));

        assertThat(((Verdict.Admitted) verdict).lineage().contributors()).contains("owner7", "owner1");
        assertThat(traced.touched.stream()
                        .filter(Claim.OfGroup.class::isInstance)
                        .mapToInt(group -> ((Claim.OfGroup) group).counted().size())
                        .sum())
                .isBetween(1, 150);
    }

    private static Value.Function atom(String name, int first, int second) {
        return new Value.Function(name, new Value.Int(first), new Value.Int(second));
    }

    /** A session with a tracer. The owner of a fact goes by its last argument. */
    private static final class Traced implements Origins {
        final Set<Claim> touched = new HashSet<>();
        private final Tracer tracer = new Tracer(this, atom -> {});
        private final List<Value.Function> results = new ArrayList<>();
        private final Session session;

        Traced(String rules) {
            session = new Session(
                    Rewriter.rewrite(Parser.parse(rules)),
                    SessionOptions.reporting(Set.of(RESULT)).withWatcher(claim -> {
                        touched.add(claim);
                        tracer.invalidate(claim);
                    }));
        }

        void give(Value.Function fact, boolean holds) {
            if (holds) {
                session.add(fact);
            } else {
                session.remove(fact);
            }
        }

        Map<Value.Function, Verdict> step() {
            var solved = (Step.Solved) session.step(Duration.ofMinutes(1));
            results.removeAll(solved.removed());
            results.addAll(solved.added());
            Map<Value.Function, Verdict> verdicts = new HashMap<>();
            results.forEach(result ->
                    verdicts.put(result, tracer.judge(session.find(result).orElseThrow())));
            return verdicts;
        }

        @Override
        public List<Assertion> behind(Value.Function given) {
            var name = new Term.Iri("urn:" + given);
            long last = ((Value.Int) given.arguments().get(1)).value();
            Party owner = Party.of("owner" + Math.floorMod(last, 8));
            return List.of(Assertion.of(new Triple(name, name, name), owner, Instant.EPOCH));
        }

        @Override
        public Authorship of(Statement rule) {
            return Authorship.of(rule, null, null);
        }

        @Override
        public String print(Value.Function atom) {
            return atom.toString();
        }
    }
}
