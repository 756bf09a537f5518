package org.chalkspace.fuzzy.search;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.fuzzy.ground.Fixpoint;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.solver.syntax.Statement;

/** Atoms that have to be searched together, with their rules and constraints. Those read no other undecided atom. */
public record Part(List<Node> atoms, Set<GroundRule> rules) {
    static Part of(List<Node> atoms, Predicate<GroundRule> belongs) {
        Set<GroundRule> rules = new LinkedHashSet<>();
        for (Node atom : atoms) {
            atom.supports().stream().filter(belongs).forEach(rules::add);
            atom.readers().stream().filter(belongs).forEach(rules::add);
        }
        return new Part(atoms, rules);
    }

    /** The degrees that the atoms have now. */
    public List<Rational> degrees() {
        return atoms.stream().map(Node::degree).toList();
    }

    public void assign(List<Rational> degrees) {
        for (int i = 0; i < degrees.size(); i++) {
            atoms.get(i).setDegree(degrees.get(i));
        }
    }

    /** Whether the degrees are the least fixpoint of their own reduct, and break no constraint. */
    public boolean isAnswer() {
        var least = new Fixpoint(atoms);
        return atoms.stream().allMatch(atom -> atom.degree().equals(least.degreeOf(atom)))
                && rules.stream().noneMatch(GroundRule::isViolated);
    }

    /** The user's statements, each once. */
    public List<Statement> origins() {
        Set<Statement> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return rules.stream().map(GroundRule::origin).filter(seen::add).toList();
    }
}
