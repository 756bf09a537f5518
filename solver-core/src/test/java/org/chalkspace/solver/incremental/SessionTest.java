package org.chalkspace.solver.incremental;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.term.Arithmetic;
import org.junit.jupiter.api.Test;

class SessionTest {
    private static final Duration AMPLE = Duration.ofMinutes(1);
    private static final SessionOptions OUT = SessionOptions.reporting(Set.of(new Signature("out", 1)));

    static Value.Function atom(String text) {
        return (Value.Function) Arithmetic.evaluate(Parser.parseTerm(Source.of("test", text), Prefixes.BUILT_IN));
    }

    private static Session session(String rules, SessionOptions options) {
        return new Session(Rewriter.rewrite(Parser.parse(rules)), options);
    }

    private static Step.Solved solve(Session session) {
        Step step = session.step(AMPLE);
        assertThat(step).isInstanceOf(Step.Solved.class);
        return (Step.Solved) step;
    }

    @Test
    void atomsThatOnlySupportEachOtherGoWithTheirRoot() {
        Session session = session("out(Y) :- out(X), e(X,Y). e(1,2). e(2,1).", OUT);
        session.add(atom("out(1)"));
        assertThat(solve(session).added()).containsExactlyInAnyOrder(atom("out(1)"), atom("out(2)"));

        session.remove(atom("out(1)"));

        assertThat(solve(session).removed()).containsExactlyInAnyOrder(atom("out(1)"), atom("out(2)"));
    }

    @Test
    void longChainComesAndGoesWithoutTheCallStack() {
        Session session = session("out(X+1) :- out(X), X < 60000.", OUT);
        session.add(atom("out(1)"));
        assertThat(solve(session).added()).hasSize(60_000);

        session.remove(atom("out(1)"));

        assertThat(solve(session).removed()).hasSize(60_000);
        assertThat(session.size()).isZero();
    }

    @Test
    void changeTouchesOnlyItsOwnRoom() {
        Set<Claim> touched = new HashSet<>();
        Session session = session(
                "{ out(R) } :- temp(R,_). :~ out(R). [1,R] :~ not out(R), temp(R,T), #count { S : temp(R,S) } > 0. [T,R]",
                OUT.withWatcher(touched::add));
        IntStream.range(0, 200).forEach(room -> session.add(atom("temp(" + room + ",0)")));
        solve(session);
        touched.clear();

        session.remove(atom("temp(7,0)"));
        session.add(atom("temp(7,5)"));

        assertThat(solve(session).added()).containsExactly(atom("out(7)"));
        assertThat(touched).hasSizeLessThan(20);
    }

    @Test
    void sizeStaysFlatWhileReadingsChange() {
        Session session = session(
                "out(S) :- S = #sum { T,R : temp(R,T), not off(R,T) }. { fan(R,T) } :- temp(R,T). :~ fan(R,T). [T]",
                OUT);
        Set<Long> sizes = new HashSet<>();
        for (int reading = 0; reading < 5000; reading++) {
            session.remove(atom("temp(a," + reading + ")"));
            session.add(atom("temp(a," + (reading + 1) + ")"));
            solve(session);
            sizes.add(session.size());
        }
        assertThat(sizes).hasSize(1);
    }

    @Test
    void leaningDecidesBetweenEqualAnswersButNeverAgainstABetterOne() {
        for (String wanted : List.of("out(1)", "out(2)", "out(3)")) {
            Session session = session(
                    "1 { out(1..3) } 1. :~ out(3). [1]",
                    OUT.withLeaning(output -> output.equals(atom(wanted)) ? Leaning.Wish.TRUE : Leaning.Wish.FALSE));

            assertThat(solve(session).added().equals(List.of(atom(wanted)))).isEqualTo(!wanted.equals("out(3)"));
        }
    }

    @Test
    void changesMadeWhileThereIsNoAnswerAreReportedAfterwards() {
        Session session = session("out(X) :- in(X).\n:- broken.\n{ idle }.", OUT);
        session.add(atom("broken"));
        session.add(atom("in(1)"));
        assertThat(session.step(AMPLE))
                .isInstanceOfSatisfying(
                        Step.NoAnswer.class,
                        none -> assertThat(none.rules())
                                .extracting(rule -> rule.span().line())
                                .containsExactly(2));

        session.remove(atom("broken"));

        assertThat(solve(session).added()).containsExactly(atom("out(1)"));
    }

    @Test
    void runawayRuleIsNamedAndTheSessionRecovers() {
        Session session =
                session("out(X) :- in(X).\nn(X+1) :- n(X).", OUT.withBudgets(rule -> new Budget("", 1000, AMPLE)));
        session.add(atom("in(1)"));
        solve(session);
        session.add(atom("n(0)"));
        session.add(atom("in(2)"));
        assertThat(session.step(AMPLE))
                .isInstanceOfSatisfying(
                        Step.Failed.class,
                        failed -> assertThat(failed.cause().summary()).contains(":2:", "limit of 1000"));

        session.remove(atom("n(0)"));
        session.remove(atom("in(1)"));

        Step.Solved solved = solve(session);
        assertThat(solved.added()).containsExactly(atom("out(2)"));
        assertThat(solved.removed()).containsExactly(atom("out(1)"));
    }

    @Test
    void termThatDoublesIsStopped() {
        assertThat(session("out(a). out(f(X,X)) :- out(X).", OUT).step(AMPLE))
                .isInstanceOfSatisfying(
                        Step.Failed.class,
                        failed -> assertThat(failed.cause().cause()).contains("more than 2000 parts"));
    }

    @Test
    void textIsNotOrderedAgainstANumber() {
        Session session = session("out(R) :- temp(R,T), T > 21.", OUT);
        session.add(atom("temp(a,\"unavailable\")"));
        session.add(atom("temp(b,21.5)"));

        Step.Solved solved = solve(session);

        assertThat(solved.added()).containsExactly(atom("out(b)"));
        assertThat(solved.warnings()).singleElement().asString().contains("\"unavailable\" > 21 is undefined");
    }
}
