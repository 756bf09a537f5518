package org.chalkspace.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.term.Arithmetic;
import org.junit.jupiter.api.Test;

class SessionTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final SessionOptions HOLDS = SessionOptions.reporting(Set.of(new Signature("hold", 3)));

    private static Reasoning open(String rules, SessionOptions options) {
        return Solved.LOGIC.session(Solved.rewrite(rules), statement -> false, options);
    }

    private static Value.Function atom(String name, long... numbers) {
        List<Value> arguments = new ArrayList<>();
        for (long number : numbers) {
            arguments.add(new Value.Int(number));
        }
        return new Value.Function(name, arguments);
    }

    @Test
    void everyStepGivesAnAnswerAsRulesComeAndGo() {
        RandomProgram.seeds(40).forEach(SessionTest::switchRulesAtRandom);
    }

    private static void switchRulesAtRandom(long seed) {
        var program = new RandomProgram(seed);
        var text = new StringBuilder();
        for (int number = 0; number < program.rules.size(); number++) {
            text.append(program.text(program.rules.get(number)) + ", on(" + number + ").\n");
        }
        program.atoms.forEach(atom -> text.append("grade(%1$s, degree) :- %1$s.\n".formatted(atom)));
        Reasoning session = open(text.toString(), HOLDS);
        Map<Integer, RandomProgram.Rule> active = new HashMap<>();
        Map<String, BigDecimal> held = new HashMap<>();
        for (int change = 0; change < 20; change++) {
            int number = program.random.nextInt(program.rules.size());
            if (active.containsKey(number) && program.random.nextBoolean()) {
                active.remove(number);
                session.remove(atom("on", number));
            } else {
                active.put(number, program.rules.get(number));
                session.add(atom("on", number));
            }
            if (program.random.nextInt(3) == 0) {
                continue;
            }
            Step step = session.step(PATIENCE);
            List<RandomProgram.Rule> rules = List.copyOf(active.values());
            String description = "seed " + seed + ", change " + change + ", " + step + "\n" + program.text(rules);
            if (step instanceof Step.Solved solved) {
                hold(solved, held, session);
                assertThat(program.isAnswer(program.degrees(held), rules))
                        .as(description + held)
                        .isTrue();
            } else {
                assertThat(step instanceof Step.NoAnswer || program.hasProducts)
                        .as(description)
                        .isTrue();
                assertThat(Solved.upTo(1, program.text(rules)).answers())
                        .as(description)
                        .isEmpty();
            }
        }
    }

    /** Does what a KP does with a step's result. */
    private static void hold(Step.Solved solved, Map<String, BigDecimal> held, Reasoning session) {
        for (Value.Function triple : solved.removed()) {
            assertThat(held.remove(triple.arguments().get(0).toString())).isNotNull();
            session.remove(new Value.Function("held", triple.arguments()));
        }
        for (Value.Function triple : solved.added()) {
            BigDecimal degree = Arithmetic.toDecimal(triple.arguments().get(2));
            assertThat(held.put(triple.arguments().get(0).toString(), degree)).isNull();
            session.add(new Value.Function("held", triple.arguments()));
        }
    }

    @Test
    void changeOfOneRoomTouchesAsMuchAmongManyRoomsAsAmongFew() {
        assertThat(claimsTouchedByOneChange(500)).isPositive().isEqualTo(claimsTouchedByOneChange(5));
    }

    private static int claimsTouchedByOneChange(int rooms) {
        List<Claim> touched = new ArrayList<>();
        Reasoning session = open("""
                warm(Room) :- temp(Room,T), #degree(#div(T - 18, 6)).
                grade(Room,cosy) :- #prod(warm(Room), 0.9).
                grade(Room,chilly) :- temp(Room,_), not grade(Room,cosy).
                """, HOLDS.withWatcher(touched::add));
        for (int room = 0; room < rooms; room++) {
            session.add(atom("temp", room, 20));
        }
        session.step(PATIENCE);
        touched.clear();
        session.remove(atom("temp", 3, 20));
        session.add(atom("temp", 3, 21));

        assertThat(((Step.Solved) session.step(PATIENCE)).added())
                .map(Value::toString)
                .containsExactlyInAnyOrder("hold(3,cosy,0.45)", "hold(3,chilly,0.55)");
        return touched.size();
    }
}
