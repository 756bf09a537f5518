package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** The sets of a slice, stepping as KPs do. */
final class Machine {
    static final Value.Function IMPOSSIBLE = new Value.Function("impossible");
    static final Signature NEVER = new Signature("never", 1);
    static final Signature AFTER = new Signature("after", 1);
    static final Signature REACHABLE = new Signature("reachable", 1);
    static final Set<Signature> VERDICTS = Set.of(NEVER, AFTER, REACHABLE, Signature.of(IMPOSSIBLE));

    private final Slice slice;
    private final List<Actor> actors;
    private final Domain domain;
    private final Map<Actor, Stepper> steppers = new HashMap<>();
    private final BooleanSupplier stop;

    Machine(Slice slice, Domain domain, BooleanSupplier stop) {
        this.slice = slice;
        this.actors = slice.actors();
        this.domain = domain;
        this.stop = stop;
    }

    Slice slice() {
        return slice;
    }

    List<Actor> actors() {
        return actors;
    }

    Domain domain() {
        return domain;
    }

    /** What the actor's answers ask for. It has none if its rules have no answer. */
    List<Actions> actions(Actor actor, State state) {
        return stepper(actor).answers(state).stream()
                .map(answer -> Actions.of(actor, answer))
                .toList();
    }

    /** The actor's steps that change something. */
    List<Move> moves(Actor actor, State state) {
        if (stop.getAsBoolean()) {
            throw Abandoned.outOfTime();
        }
        List<Actions> answers = actions(actor, state);
        return answers.stream()
                .map(actions -> new Move(
                        Optional.of(actor), actions.atoms(), answers.size() > 1, state, state.after(actor, actions)))
                .filter(move -> !move.after().equals(state))
                .toList();
    }

    /** What the user's properties say of a state. */
    Set<Value.Function> verdicts(State state) {
        return slice.clauses(slice.observer()).isEmpty()
                ? Set.of()
                : stepper(slice.observer()).answers(state).get(0);
    }

    List<Cited> explain(Actor actor, State state, Value.Function output) {
        return stepper(actor).explain(state, output);
    }

    /** The rules behind the changes that the moves make. */
    List<Cited> explain(List<Move> moves) {
        List<Cited> rules = new ArrayList<>();
        for (Move move : moves) {
            move.effective()
                    .forEach(output -> rules.addAll(explain(move.actor().orElseThrow(), move.before(), output)));
        }
        return rules;
    }

    private Stepper stepper(Actor actor) {
        return steppers.computeIfAbsent(
                actor,
                key -> new Stepper(
                        actor,
                        slice.clauses(actor),
                        actor.equals(slice.observer())
                                ? VERDICTS::contains
                                : predicate -> actor.action(predicate).isPresent(),
                        stop));
    }
}
