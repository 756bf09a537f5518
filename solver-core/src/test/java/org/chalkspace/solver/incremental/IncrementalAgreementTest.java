package org.chalkspace.solver.incremental;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.oracle.ProgramGenerator;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.term.Comparisons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After every change of the facts, a session's answer is one that solving from scratch finds best. */
class IncrementalAgreementTest {
    private static final List<String> GENERATORS_FACTS =
            List.of("d(_)", "d(_)", "d(x)", "e(_,_)", "e(_,_)", "t(_)", "t(f(_))", "p(_)", "q(_)", "g(_)", "a", "h");

    @Test
    void generatedProgramsAgreeWithSolvingFromScratch() {
        assertAll(Seeds.first(150)
                .mapToObj(seed -> () -> check(ProgramGenerator.generate(seed), GENERATORS_FACTS, 3, seed, 8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r(X) :- s(X). r(Y) :- r(X), e(X,Y). lost(X) :- e(X,_), not r(X).",
                "t(X,Y) :- e(X,Y). t(X,Z) :- t(X,Y), t(Y,Z). loop(X) :- t(X,X), not s(X).",
                "even(X) :- s(X). odd(Y) :- even(X), e(X,Y), not b(Y). even(Y) :- odd(X), e(X,Y).",
                "r(X) :- s(X). r(Y) :- r(X), e(X,Y), #count { Z : e(Y,Z), b(Z) } < 2.",
                "r(X,0) :- s(X). r(Y,N) :- r(X,_), e(X,Y), N = #sum { Z : e(Z,Y), not b(Z) }.",
                "lo(X,M) :- s(X), M = #min { Y : e(X,Y) }. hi(M) :- M = #max { N,X : lo(X,N), N < #sup }.",
                "two(A,B) :- A = #count { X : s(X) }, B = #sum { X : b(X), X > A }, A < B.",
                "ok(X) :- s(X), b(Y) : e(X,Y). small :- Y < 4 : e(_,Y). none(X) :- s(X), not b(Y) : e(X,Y).",
                "safe(X) :- s(X), safe(Y) : e(X,Y).",
                "e(Y,X) :- e(X,Y), s(X). next(X+1) :- b(X). half(X) :- s(2*X). in(X) :- s(Y), X = 1..Y, not b(X).",
                "1 { on(X,Y) : e(X,Y) } 1 :- s(X), e(X,_). :~ on(X,Y), b(Y). [Y@1,X] :~ on(_,Y). [1,Y]",
                "{ in(X) } :- s(X). :- in(X), in(Y), e(X,Y), not b(X). n(N) :- N = #count { X : in(X) }. :~ n(N). [-N]",
                "c(6/Y) : e(X,Y) | other(X) :- s(X).",
                "none(X) :- s(X), not b(6/Y) : e(X,Y).",
                "win(X) :- e(X,Y), s(X), not win(Y).",
                "c(Y) : e(X,Y) :- s(X), b(X). c(Y) :- c(X), e(X,Y), b(Y)."
            })
    void typicalRulesAgreeWithSolvingFromScratch(String rules) {
        Seeds.first(3).forEach(seed -> check(rules, List.of("e(_,_)", "e(_,_)", "s(_)", "b(_)"), 6, seed, 50));
    }

    private static void check(String text, List<String> shapes, int domain, long seed, int steps) {
        NormalProgram program = Rewriter.rewrite(Parser.parse(text));
        Set<Signature> outputs = program.rules().stream()
                .filter(rule -> !(rule.head() instanceof Head.Show))
                .flatMap(rule -> rule.rule().atoms().stream())
                .map(Atom::signature)
                .filter(predicate -> !predicate.isHidden())
                .collect(toSet());
        var session = new Session(program, SessionOptions.reporting(outputs).withComparisons(Comparisons.TOTAL));
        var random = new Random(seed);
        List<Value.Function> facts = new ArrayList<>();
        Set<Value.Function> answer = new HashSet<>();
        for (int count = 0; count < steps; count++) {
            Step step = session.step(Duration.ofMinutes(1));
            Set<Set<Value.Function>> best = bestAnswers(program, facts, outputs);
            String situation = "seed " + seed + ", step " + count + ", facts " + facts + "\n" + text;
            if (step instanceof Step.Solved solved) {
                assertThat(answer.containsAll(solved.removed())).as(situation).isTrue();
                solved.removed().forEach(answer::remove);
                answer.addAll(solved.added());
                assertThat(best.contains(answer))
                        .as("%s is among %d best; %s", answer, best.size(), situation)
                        .isTrue();
                for (Value.Function atom : answer) {
                    Claim.OfAtom claim = session.find(atom).orElseThrow();
                    assertThat(claim.isGiven() || !claim.inferences().isEmpty())
                            .as("%s has a reason; %s", atom, situation)
                            .isTrue();
                }
            } else {
                assertThat(step).as(situation).isInstanceOf(Step.NoAnswer.class);
                assertThat(best.stream().findAny()).as(situation).isEmpty();
            }
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                if (random.nextInt(4 * domain) < facts.size()) {
                    session.remove(facts.remove(random.nextInt(facts.size())));
                } else {
                    Value.Function fact = fill(shapes.get(random.nextInt(shapes.size())), domain, random);
                    session.add(fact);
                    facts.remove(fact);
                    facts.add(fact);
                }
            }
        }
    }

    private static Value.Function fill(String shape, int domain, Random random) {
        String text = shape;
        while (text.contains("_")) {
            text = text.replaceFirst("_", String.valueOf(random.nextInt(domain)));
        }
        return SessionTest.atom(text);
    }

    private static Set<Set<Value.Function>> bestAnswers(
            NormalProgram program, List<Value.Function> facts, Set<Signature> outputs) {
        Grounding grounding = Grounder.ground(program, facts, GroundOptions.DEFAULT);
        Set<Set<Value.Function>> answers = new HashSet<>();
        new Search(grounding.program(), SearchOptions.DEFAULT).enumerateOptimal(model -> true, model -> {
            answers.add(Stream.concat(
                            grounding.facts().stream(), model.atoms().stream().mapToObj(grounding::atom))
                    .filter(atom -> atom != null && outputs.contains(Signature.of(atom)))
                    .collect(toSet()));
            return true;
        });
        return answers;
    }
}
