package org.chalkspace.solver.pipeline;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.Grounding;

/** Turns the models of a grounding into answers. It sorts what can be shown once, so that no answer needs sorting. */
final class Display {
    private static final int ALWAYS = 0;

    private final Grounding grounding;
    private final List<Grounding.Output> outputs;

    Display(Grounding grounding) {
        this.grounding = grounding;
        this.outputs = new ArrayList<>(grounding.outputs());
        grounding.shownFacts().forEach(fact -> outputs.add(new Grounding.Output(fact, ALWAYS)));
        outputs.sort((one, other) -> compare(one.value(), other.value()));
    }

    /** The order of values would put all of arity 1 before all of arity 2, which is harder to read. */
    static int compare(Value one, Value other) {
        int order = name(one).compareTo(name(other));
        return order == 0 ? one.compareTo(other) : order;
    }

    private static String name(Value value) {
        return value instanceof Value.Function function ? function.name() : "";
    }

    /** The atoms on which something shown depends. */
    int[] atoms() {
        return outputs.stream()
                .mapToInt(Grounding.Output::atom)
                .filter(atom -> atom != ALWAYS)
                .distinct()
                .toArray();
    }

    int widest() {
        return outputs.stream()
                .mapToInt(output -> output.value() instanceof Value.Function atom
                        ? atom.arguments().size()
                        : 1)
                .max()
                .orElse(0);
    }

    Answer answer(IntPredicate holds, List<Long> costs, boolean optimal) {
        List<Value> shown = new ArrayList<>();
        for (Grounding.Output output : outputs) {
            if (output.atom() == ALWAYS || holds.test(output.atom())) {
                shown.add(output.value());
            }
        }
        return new Answer(shown, costs(costs), optimal);
    }

    List<BigDecimal> costs(List<Long> scaled) {
        List<BigDecimal> costs = new ArrayList<>();
        for (int level = 0; level < scaled.size(); level++) {
            costs.add(grounding.cost(level, scaled.get(level)));
        }
        return costs;
    }
}
