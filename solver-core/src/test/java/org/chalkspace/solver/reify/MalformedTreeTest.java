package org.chalkspace.solver.reify;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.solver.reify.Samples.dereify;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MalformedTreeTest {
    private static final String FACT = "hasrule(1,2). assert(2). head(2,3). pred(3,\"p\"). alist(3,1,4).\n";
    private static final List<Statement> SAMPLE =
            Parser.parse(Samples.resource("whole-language.lp")).statements();

    static Stream<Arguments> cases() {
        return Stream.of(Samples.resource("malformed.txt").split("\n\n", -1))
                .skip(1)
                .map(text -> Arguments.of(text.lines().toArray()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void isRefusedWithItsNode(String facts, String message) {
        assertThatThrownBy(() -> dereify(facts))
                .isInstanceOfSatisfying(
                        ProgramException.class,
                        refusal ->
                                assertThat(refusal.diagnostics().get(0).cause()).isEqualTo("facts.lp: " + message));
    }

    @Test
    void rulesAreNotTakenForFacts() {
        assertThatThrownBy(() -> dereify("a :- b."))
                .hasMessageContaining("facts.lp:1:1: error: a reified program holds");
    }

    @Test
    void deepTreeIsRefused() {
        assertThatThrownBy(() -> dereify(chain(20_000, id -> "")))
                .hasMessageMatching(".*node \\d+: it is nested more than \\d+ deep");
        assertThatThrownBy(() -> dereify(chain(Parser.NESTING_LIMIT + 5, id -> "")))
                .hasMessageMatching(".*node \\d+: terms nest more than \\d+ deep");
    }

    @Test
    void exponentialSharingIsRefused() {
        assertThatThrownBy(() -> dereify(chain(100, id -> "alist(" + id + ",2," + (id + 1) + ").")))
                .hasMessageMatching(".*node \\d+: shared nodes make the rules more than 10 times as large.*");
    }

    @Test
    void longTextThatIsSharedManyTimesIsRefused() {
        String arguments = IntStream.rangeClosed(2, 1000)
                .mapToObj(i -> "alist(3," + i + ",4).")
                .collect(joining());
        assertThatThrownBy(() -> dereify(FACT + arguments + "cnst(4,\"" + "x".repeat(100_000) + "\")."))
                .hasMessageContaining("node 4: shared nodes");
    }

    static LongStream seeds() {
        return Seeds.first(30);
    }

    /** Whatever is not refused must be rules that print as text with the same tree. */
    @ParameterizedTest
    @MethodSource("seeds")
    void damagedFactsAreRefusedOrMeanWhatTheyPrint(long seed) {
        Random random = new Random(seed);
        for (int round = 0; round < 100; round++) {
            Statement statement = SAMPLE.get(random.nextInt(SAMPLE.size()));
            List<Value.Function> facts =
                    damaged(Reification.of(List.of(statement)).facts(), random);
            Program program;
            try {
                program = Dereifier.dereify(FactReader.read(facts));
            } catch (MalformedTreeException refusal) {
                assertThat(refusal).hasMessageStartingWith("node ");
                continue;
            }
            assertThat(Parser.parse(program.toString())).hasToString(program.toString());
        }
    }

    /** Drops a fact, or gives it an argument of another. */
    private static List<Value.Function> damaged(List<Value.Function> whole, Random random) {
        List<Value.Function> facts = new ArrayList<>(whole);
        Value.Function victim = facts.remove(random.nextInt(facts.size()));
        if (random.nextInt(4) > 0) {
            List<Value> donor = whole.get(random.nextInt(whole.size())).arguments();
            List<Value> arguments = new ArrayList<>(victim.arguments());
            arguments.set(random.nextInt(arguments.size()), donor.get(random.nextInt(donor.size())));
            facts.add(new Value.Function(victim.name(), arguments));
        }
        return facts;
    }

    private static String chain(int length, IntFunction<String> more) {
        return IntStream.range(4, 4 + length)
                .mapToObj(id -> "func(" + id + ",\"f\"). alist(" + id + ",1," + (id + 1) + ")." + more.apply(id))
                .collect(joining("\n", FACT, "cnst(" + (4 + length) + ",\"1\")."));
    }
}
