package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/**
 * Can the sets reach a state of which these rules derive {@code never/1}? A first board that is already so does not
 * count. Nor does the moment after a change of the environment, before the sets have come to rest again.
 */
record Never(List<Clause> roots) implements Property {
    @Override
    public List<Value.Function> goal() {
        return List.of(Question.seek("never"));
    }

    @Override
    public Optional<Fault> find(Exploration exploration, Wording wording) {
        Machine machine = exploration.machine();
        if (breach(machine, exploration.first()).isPresent()) {
            return Optional.empty();
        }
        return exploration.findFirst(state -> breach(machine, state)
                .filter(breach -> !state.changed() || exploration.moves(state).isEmpty())
                .map(breach -> fault(exploration, state, breach, wording)));
    }

    private static Optional<Value.Function> breach(Machine machine, State state) {
        return machine.verdicts(state).stream()
                .filter(verdict -> Signature.of(verdict).equals(Machine.NEVER))
                .min(Comparator.naturalOrder());
    }

    private static Fault fault(Exploration exploration, State state, Value.Function breach, Wording wording) {
        Machine machine = exploration.machine();
        List<Move> route = exploration.routeTo(state);
        List<Cited> rules = new ArrayList<>(machine.explain(machine.slice().observer(), state, breach));
        rules.addAll(machine.explain(route));
        String message = "this should never be, and can: "
                + wording.sentence(breach.arguments().get(0));
        return new Fault("property", message, rules, route, route.size(), OptionalInt.empty());
    }
}
