package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;

/** Is there a state in which one set inserts a triple of this shape, and another deletes it? */
record Conflict(Actor inserter, Actor deleter, Shape shape, List<Clause> roots) implements Question {
    @Override
    public String describe() {
        return "conflicts between " + inserter.name() + " and " + deleter.name();
    }

    @Override
    public List<Value.Function> goal() {
        List<Value.Function> goal = Question.about(shape);
        goal.add(Question.seek("conflict", inserter, deleter));
        return goal;
    }

    @Override
    public int fewestSteps() {
        return 0;
    }

    @Override
    public Optional<Fault> find(Exploration exploration, Wording wording) {
        return exploration.findFirst(state ->
                contested(exploration.machine(), state).map(triple -> fault(exploration, state, triple, wording)));
    }

    private Optional<Value.Function> contested(Machine machine, State state) {
        Set<Value.Function> inserted = new HashSet<>();
        machine.actions(inserter, state).forEach(actions -> inserted.addAll(actions.inserts()));
        return machine.actions(deleter, state).stream()
                .flatMap(actions -> actions.deletes().stream())
                .filter(triple -> shape.matches(triple) && inserted.contains(triple))
                .min(Comparator.naturalOrder());
    }

    private Fault fault(Exploration exploration, State state, Value.Function triple, Wording wording) {
        Machine machine = exploration.machine();
        List<Cited> rules =
                new ArrayList<>(machine.explain(inserter, state, new Value.Function("i", triple.arguments())));
        rules.addAll(machine.explain(deleter, state, new Value.Function("d", triple.arguments())));
        List<Move> route = exploration.routeTo(state);
        return new Fault(
                "conflict",
                inserter.name() + " inserts " + wording.of(triple) + ", and " + deleter.name() + " deletes it",
                rules,
                Exploration.then(route, tugOfWar(machine, state, triple)),
                route.size(),
                OptionalInt.empty());
    }

    /** One set has its way, and then the other, if it still wants to. */
    private List<Move> tugOfWar(Machine machine, State start, Value.Function triple) {
        List<Move> run = new ArrayList<>();
        for (int turn = 0; turn < 2 && run.size() == turn; turn++) {
            State state = run.isEmpty() ? start : run.get(0).after();
            boolean present = state.given().contains(triple);
            machine.moves(present ? deleter : inserter, state).stream()
                    .filter(move -> move.after().given().contains(triple) != present)
                    .findFirst()
                    .ifPresent(run::add);
        }
        return run;
    }
}
