package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** Can the sets reach a state with {@code after(Name)}, from which no steps of theirs lead to {@code reachable(Name)}? */
record Reachable(List<Clause> roots) implements Property {
    @Override
    public List<Value.Function> goal() {
        return List.of(Question.seek("reachable"));
    }

    @Override
    public Optional<Fault> find(Exploration exploration, Wording wording) {
        Machine machine = exploration.machine();
        Set<State> explored = new HashSet<>(exploration.states());
        return exploration.findFirst(state -> machine.verdicts(state).stream()
                .filter(verdict -> Signature.of(verdict).equals(Machine.AFTER))
                .sorted()
                .filter(trigger -> {
                    Value.Function goal = new Value.Function(Machine.REACHABLE.name(), trigger.arguments());
                    // Beyond the bound, the goal may yet come.
                    Predicate<State> hope = later ->
                            !explored.contains(later) || machine.verdicts(later).contains(goal);
                    return exploration.path(state, later -> true, hope).isEmpty();
                })
                .findFirst()
                .map(trigger -> fault(exploration, state, trigger, wording)));
    }

    private Fault fault(Exploration exploration, State state, Value.Function trigger, Wording wording) {
        List<Move> route = exploration.routeTo(state);
        Optional<List<Move>> toRest = exploration.path(
                state, later -> true, later -> exploration.moves(later).isEmpty());
        List<Move> run = Exploration.then(route, toRest.orElse(List.of()));
        List<Cited> rules = new ArrayList<>(roots.stream().map(Clause::cite).toList());
        rules.addAll(exploration.machine().explain(run));
        String message = "this should stay reachable, and does not: "
                + wording.sentence(trigger.arguments().get(0));
        return new Fault("property", message, rules, run, route.size(), OptionalInt.empty());
    }
}
