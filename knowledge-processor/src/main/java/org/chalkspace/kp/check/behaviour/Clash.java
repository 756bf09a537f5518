package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;

/** Is there a state in which two sets have put different values of a functional property, and neither gives way? */
record Clash(Actor one, Actor other, Shape shape, List<Clause> roots) implements Question {
    @Override
    public String describe() {
        return "conflicts between " + one.name() + " and " + other.name();
    }

    @Override
    public List<Value.Function> goal() {
        List<Value.Function> goal = Question.about(shape);
        goal.add(Question.seek("clash", one, other));
        shape.arguments()
                .get(Shape.PROPERTY)
                .ifPresent(property -> goal.add(new Value.Function("functional", property)));
        return goal;
    }

    @Override
    public int fewestSteps() {
        return 2;
    }

    @Override
    public Optional<Fault> find(Exploration exploration, Wording wording) {
        return exploration.findFirst(state -> {
            for (Value.Function mine : insisted(exploration.machine(), one, state)) {
                for (Value.Function theirs : insisted(exploration.machine(), other, state)) {
                    if (mine.arguments().subList(0, 2).equals(theirs.arguments().subList(0, 2))
                            && !mine.arguments().equals(theirs.arguments())) {
                        return Optional.of(fault(exploration, state, mine, theirs, wording));
                    }
                }
            }
            return Optional.empty();
        });
    }

    /** The actor's {@code hold} and {@code i} atoms whose triples are on the board already. */
    private Set<Value.Function> insisted(Machine machine, Actor actor, State state) {
        Set<Value.Function> insisted = new TreeSet<>();
        for (Actions actions : machine.actions(actor, state)) {
            actions.holds().stream()
                    .filter(triple ->
                            shape.matches(triple) && state.heldBy(actor).contains(triple))
                    .forEach(triple -> insisted.add(new Value.Function("hold", triple.arguments())));
            actions.inserts().stream()
                    .filter(triple -> shape.matches(triple) && state.given().contains(triple))
                    .forEach(triple -> insisted.add(new Value.Function("i", triple.arguments())));
        }
        return insisted;
    }

    private Fault fault(
            Exploration exploration, State state, Value.Function mine, Value.Function theirs, Wording wording) {
        List<Cited> rules = new ArrayList<>(exploration.machine().explain(one, state, mine));
        rules.addAll(exploration.machine().explain(other, state, theirs));
        String message = one.name() + verb(mine) + wording.of(Actions.target(mine)) + ", and " + other.name()
                + verb(theirs) + wording.of(theirs.arguments().get(Shape.OBJECT)) + ", but "
                + wording.of(mine.arguments().get(Shape.PROPERTY)) + " can have only one value";
        List<Move> route = exploration.routeTo(state);
        return new Fault("conflict", message, rules, route, route.size(), OptionalInt.empty());
    }

    private static String verb(Value.Function action) {
        return action.name().equals("hold") ? " holds " : " inserts ";
    }
}
