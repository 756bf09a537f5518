package org.chalkspace.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.chalkspace.solver.syntax.ProgramException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            a :- 0.5, 0.7.  b :- #luk(0.5, 0.7).  c :- #prod(0.5, 0.7).       ~ a=0.5 b=0.2 c=0.35
            a :- 0.2.  a :- 0.6.  b :- not a.  c :- #godel(a).  d :- #godel(c). ~ a=0.6 b=0.4 d=1
            a :- #degree(7).  b :- #degree(-1).  c :- 0.  d :- 1.  e.         ~ a=1 d=1 e=1
            p(T) :- T = 17..20, #degree(#div(T - 18, 2)).                     ~ p(19)=0.5 p(20)=1
            a :- #degree(#div(2,3)).  b :- #luk(a, a, a).  c :- #godel(b).    ~ a=0.6666666666666667 c=1
            p(1) :- 0.2.  p(2) :- 0.7.  a :- p(_).  b :- not p(_).  #show a/0. #show b/0. ~ a=0.7 b=0.3
            p(1) :- 0.2.  p(2) :- 0.7.  a :- #luk(1, not p(_)).  #show a/0.   ~ a=0.3
            p(1;2) :- 0.4.  a :- #luk(p(1;3), 0.9).  #show a/0.               ~ a=0.3
            p(1..2) :- 0.6.  q(X) :- #luk(p(X), X > 1, 0.9).  #show q/1.      ~ q(2)=0.5
            p(1) :- 0.6.  #show.  #show f(X) : p(X).                          ~ f(1)=0.6
            a :- #degree(k).  #const k = 0.25.                                ~ a=0.25
            a :- 0.3.  0.3 :- a.  limit(5).  #degree(#div(L,10)) :- limit(L), a. ~ a=0.3 limit(5)=1
            k :- #degree(k).  a :- not k.  #const k = 0.25.                   ~ a=0.75 k=0.25
            a :- not a.                                                       ~ a=0.5
            a :- #prod(0.5, not a).                                           ~ a=0.3333333333333333
            a :- not b.  b :- not a.  0.3 :- a.  0.7 :- b.                    ~ a=0.3 b=0.7
            a :- not b.  b :- not a.  c :- #prod(a, b).  0.75 :- not c.       ~ a=0.5 b=0.5 c=0.25
            a :- #prod(a, 0.999).  a :- 0.000001.  b :- #prod(b, b).          ~ a=0.000001
            a :- b.  b :- a.  a :- 0.2, not c.  c :- not a.  0.8 :- c.        ~ a=0.2 b=0.2 c=0.8
            % nothing                                                         ~ ''
            """)
    void programHasOneAnswer(String rules, String answer) {
        Solved solved = Solved.upTo(2, rules);

        assertThat(solved.texts()).containsExactly(answer);
        assertThat(solved.isExhausted()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            a :- 0.4.  0.3 :- a.
            a.  :- a.
            a :- #godel(a).
            a :- not a.  0.4 :- a.
            a :- b.  b :- a.  a :- 0.2, not c.  c :- not a.  0.7 :- c.
            a :- #prod(not a, not a).  b :- #godel(b).
            """)
    void programHasNoAnswer(String rules) {
        Solved solved = Solved.upTo(1, rules);

        assertThat(solved.answers()).isEmpty();
        assertThat(solved.isExhausted()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            a | b.                        ~ disjunction
            { a }.                        ~ choice rules
            a :- #count { X : p(X) } > 1. ~ aggregates such as #count
            a :- #min { X : p(X) } > 1.   ~ aggregates such as #min
            a :- p(X) : q(X).             ~ conditional literals
            a :- #max(b, c).              ~ t-conorms
            a :- b + c.                   ~ t-conorms
            a :- not #luk(b, c).          ~ before anything but an atom
            '#luk(a, b) :- c.'            ~ #luk in a head
            -a :- 0.5.                    ~ classical negation
            ':~ a. [1]'                   ~ weak constraints
            a. #minimize { 1 : a }.       ~ #minimize
            a :- &f[1](2).                ~ external atoms such as &f
            a :- #luk(k, b). #const k = 0.5. ~ k is a constant
            a :- p(D), D.                 ~ found a variable
            a :- 1.5.                     ~ between 0 and 1
            a :- -0.5.                    ~ between 0 and 1
            a :- #degree(X).              ~ X is not bound
            a(X) :- #godel(b(X)).         ~ X is not bound
            """)
    void whatIsNotCoveredIsRefusedByName(String rules, String cause) {
        assertThatThrownBy(() -> Solved.rewrite(rules))
                .isInstanceOf(ProgramException.class)
                .hasMessageContainingAll("test.lp:1:", cause);
    }

    @Test
    void irrationalAnswerIsUndecidedRatherThanAbsent() {
        assertThat(Solved.upTo(1, "a :- #prod(not a, not a).").end())
                .isInstanceOfSatisfying(
                        FuzzyAnswers.Undecided.class,
                        undecided -> assertThat(undecided.reason().cause()).contains("irrational"));
    }

    @Test
    void degreeThatOutgrowsItsDigitsIsUndecided() {
        assertThat(Solved.upTo(1, "p(0) :- 0.7. p(N+1) :- #prod(p(N), p(N)), N < 40.")
                        .end())
                .isInstanceOf(FuzzyAnswers.Undecided.class);
    }

    @Test
    void readingThatIsNoNumberDropsItsInstanceWithAWarning() {
        Solved solved = Solved.upTo(1, "t(1,9). t(2,\"off\"). hot(R) :- t(R,T), #degree(#div(T,10)). #show hot/1.");

        assertThat(solved.texts()).containsExactly("hot(1)=0.9");
        assertThat(solved.warnings()).singleElement().asString().contains("T = \"off\"");
    }

    @Test
    void onlyGroundCyclesThroughNegationAreSearchedAndEachApart() {
        assertThat(Solved.upTo(1, "p(0) :- 0.3. p(N+1) :- N = 0..999, not p(N).")
                        .statistics())
                .containsEntry("Z3Calls", 0L);
        assertThat(Solved.upTo(1, "p(N) :- N = 1..7, not p(N).").statistics()).containsEntry("SearchedParts", 7);
    }

    @Test
    void longCycleOfCopiesHasItsOneAnswer() {
        Solved solved = Solved.upTo(2, "a(0) :- not a(1000). a(N+1) :- a(N), N < 1000. #show end : a(1000). #show.");

        assertThat(solved.texts()).containsExactly("end=0.5");
        assertThat(solved.isExhausted()).isTrue();
    }

    @Test
    void answersOfIndependentPartsAreCombined() {
        Solved solved = Solved.upTo(9, "a(X) :- X = 1..3, #godel(b(X)). b(X) :- X = 1..3, #godel(a(X)).");

        assertThat(solved.answers()).hasSize(8).doesNotHaveDuplicates();
    }
}
