package org.chalkspace.solver;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * What an answer set shows.
 *
 * @param shown the atoms and terms that {@code #show} asks for, in order of name and then of value
 * @param costs the cost at each priority, highest first; empty if nothing is optimised
 * @param optimal whether it is proved that no answer set costs less; false if nothing is optimised
 */
public record Answer(List<Value> shown, List<BigDecimal> costs, boolean optimal) {
    public Answer {
        shown = List.copyOf(shown);
        costs = List.copyOf(costs);
    }

    /** The shown atoms with this name, of any arity, and not classically negated. */
    public List<Value.Function> atoms(String name) {
        List<Value.Function> atoms = new ArrayList<>();
        for (Value value : shown) {
            if (value instanceof Value.Function atom && atom.name().equals(name) && !atom.negative()) {
                atoms.add(atom);
            }
        }
        return atoms;
    }
}
