package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;

/** One way in which some rules might go wrong. */
sealed interface Question permits Conflict, Clash, Loop, Property {
    /** What is sought, to follow "the search for". */
    String describe();

    /** The rules that would show the fault. */
    List<Clause> roots();

    /** The facts that tell the solver what to look for: see {@code steps.lp}. */
    List<Value.Function> goal();

    /** The facts for runs that may show the fault beyond the bound, if that is worth a look. */
    default Optional<List<Value.Function>> hunch() {
        return Optional.empty();
    }

    /** The fault, if the exploration has it. */
    Optional<Fault> find(Exploration exploration, Wording wording);

    /** The fewest steps in which it could show. That many are tried first, for the plainest witness. */
    int fewestSteps();

    static Value.Function seek(String fault, Actor... actors) {
        List<Value> names = Stream.of(actors)
                .<Value>map(actor -> new Value.Str(actor.name()))
                .toList();
        return new Value.Function("seek", new Value.Function(fault, names));
    }

    /** The facts that limit a search to the triples of one shape. */
    static List<Value.Function> about(Shape shape) {
        List<Value.Function> facts = new ArrayList<>();
        for (int i = 0; i < shape.arguments().size(); i++) {
            Value position = new Value.Int(i + 1L);
            shape.arguments().get(i).ifPresent(value -> facts.add(new Value.Function("about", position, value)));
        }
        return facts;
    }
}
