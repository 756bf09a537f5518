package org.chalkspace.fuzzy;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of "Reducing fuzzy answer set programming to model finding in fuzzy logics". */
class PaperTest {
    private static final List<String> TOWNS = List.of("t1", "t2", "t3");
    private static final Map<String, String> ROADS = Map.of("t1,t2", "0.8", "t1,t3", "0.7", "t2,t3", "0.5");

    /** Two cash machines go somewhere on the roads between three towns. Nearness is 1 minus distance. */
    private static final String ATM = """
            machine(m1;m2). town(t1;t2;t3).
            near(t1,t2) :- 0.8.  near(t1,t3) :- 0.7.  near(t2,t3) :- 0.5.
            near(Town,Town) :- town(Town).
            near(To,From) :- near(From,To).
            near(From,To) :- #luk(near(From,Via), near(Via,To)).

            road(From,To) :- town(From), town(To), From < To.
            on(M,From,To) :- machine(M), road(From,To), #godel(elsewhere(M,From,To)).
            on(M,To,From) :- on(M,From,To).
            elsewhere(M,From,To) :- road(From,To), road(A,B), on(M,A,B), (A,B) != (From,To).

            close(M,Town) :- machine(M), town(Town), not far(M,Town).
            far(M,Town) :- #luk(on(M,Town,Other), not near(Town,Other), close(M,Other)).
            serves(M,Town) :- #luk(on(M,End,_), close(M,End), near(Town,End)).
            total :- #luk(serves(m1,t1), serves(m1,t2), serves(m1,t3), serves(m2,t1), serves(m2,t2), serves(m2,t3)).
            """;

    @ParameterizedTest(name = "Example {0}")
    @CsvSource(delimiter = '|', textBlock = """
            1  | a :- b, c.  b :- 0.8.  c :- a, not b.  0 :- #luk(a, b). | b=0.8
            9  | a :- a.  p :- #luk(not p, not a).                       | p=0.5
            12 | a :- 0.3.  a :- b.  b :- a.                             | a=0.3 b=0.3
            """)
    void exampleHasItsOneAnswer(int number, String rules, String answer) {
        Solved solved = Solved.upTo(2, rules);

        assertThat(solved.texts()).containsExactly(answer);
        assertThat(solved.isExhausted()).isTrue();
    }

    /**
     * Each end of a road has {@code close = 1 - max(0, close(other) - nearness)}, so the two add up to 1 + nearness: the
     * machine can stand anywhere along the road.
     */
    @Test
    void machinesStandOnOneRoadEachAndServeTownsByTheShortestWay() {
        List<Map<String, BigDecimal>> answers = Solved.upTo(25, ATM).answers();

        assertThat(answers).hasSize(25).doesNotHaveDuplicates();
        for (Map<String, BigDecimal> answer : answers) {
            ROADS.forEach((road, nearness) ->
                    assertThat(answer.get("near(" + road + ")")).isEqualByComparingTo(nearness));
            assertPlaced("m1", answer);
            assertPlaced("m2", answer);
        }
    }

    private static void assertPlaced(String machine, Map<String, BigDecimal> answer) {
        List<String> roads = ROADS.keySet().stream()
                .filter(road -> answer.containsKey("on(" + machine + "," + road + ")"))
                .toList();
        assertThat(roads).hasSize(1);
        List<String> ends = List.of(roads.get(0).split(",", -1));
        assertThat(degree(answer, "close", machine, ends.get(0)).add(degree(answer, "close", machine, ends.get(1))))
                .isEqualByComparingTo(ONE.add(degree(answer, "near", ends.get(0), ends.get(1))));
        for (String town : TOWNS) {
            BigDecimal best = ends.stream()
                    .map(end -> degree(answer, "close", machine, end).add(degree(answer, "near", town, end)))
                    .reduce(ONE, BigDecimal::max);
            assertThat(degree(answer, "serves", machine, town)).isEqualByComparingTo(best.subtract(ONE));
        }
    }

    private static BigDecimal degree(Map<String, BigDecimal> answer, String name, String first, String second) {
        return answer.getOrDefault(name + "(" + first + "," + second + ")", ZERO);
    }

    /** The paper prints 0.15 and 0.05 for the first machine's closeness, which are the degrees of its farness. */
    @Test
    void placementOfThePaperIsAnAnswer() {
        Solved solved = Solved.upTo(2, ATM + """
                :- not on(m1,t1,t2).  0.85 :- close(m1,t1).  0.15 :- not close(m1,t1).
                :- not on(m2,t1,t3).  0.75 :- close(m2,t1).  0.25 :- not close(m2,t1).
                #show serves/2.
                """);

        assertThat(solved.texts())
                .containsExactly("serves(m1,t1)=0.85 serves(m1,t2)=0.95 serves(m1,t3)=0.55"
                        + " serves(m2,t1)=0.75 serves(m2,t2)=0.55 serves(m2,t3)=0.95");
    }
}
