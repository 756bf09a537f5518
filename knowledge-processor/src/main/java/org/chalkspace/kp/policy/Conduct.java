package org.chalkspace.kp.policy;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;

/** Checks a foreign set's text against its permit. */
final class Conduct {
    private Conduct() {}

    /** Throws a {@link Trespass} for the first rule that breaks the permit. */
    static void require(List<NormalRule> rules, Permit permit) {
        for (NormalRule rule : rules) {
            for (Literal.External call : Linker.callsOf(rule)) {
                if (!permit.mayCall(call.name())) {
                    throw new Trespass(
                            rule.origin(),
                            "it calls the external atom &" + call.name() + ", which needs may_call in the policy");
                }
            }
            if (!permit.mayRead(Footprint.HELD) && reads(rule, Footprint.HELD::equals)) {
                throw new Trespass(rule.origin(), "it reads held/3, which needs may_read in the policy");
            }
            rule.head().atoms().forEach(atom -> requireAccepted(atom, rule, permit));
        }
        if (!permit.mayConstrain()) {
            requireNoConstraint(rules, permit);
        }
    }

    private static void requireAccepted(Atom head, NormalRule rule, Permit permit) {
        if (Doors.ACTIONS.contains(head.signature())
                && !permit.mayDerive(head.signature())
                && head.arguments().get(1) instanceof Term.Constant predicate
                && !permit.derivable().contains(predicate.value())) {
            throw new Trespass(rule.origin(), refusal(predicate.value().toString()));
        }
    }

    static String refusal(String predicate) {
        return "it writes " + predicate + ", which the host does not accept";
    }

    /** Only through the host's predicates can a constraint, or a cycle that acts as one, steer the host's choices. */
    private static void requireNoConstraint(List<NormalRule> rules, Permit permit) {
        Set<Signature> fromHost = new HashSet<>();
        for (DependencyGraph.Component component : DependencyGraph.of(rules).components()) {
            for (NormalRule rule : component.rules()) {
                if (reads(rule, predicate -> fromHost.contains(predicate) || Doors.isShared(predicate, permit))) {
                    if (rule.head() instanceof Head.None || !component.stratified()) {
                        throw new Trespass(
                                rule.origin(),
                                "it constrains the host's predicates, which needs may_constrain in the policy");
                    }
                    fromHost.addAll(component.predicates());
                }
            }
        }
    }

    private static boolean reads(NormalRule rule, Predicate<Signature> test) {
        return DependencyGraph.reads(rule.rule()).stream().anyMatch(read -> test.test(read.predicate()));
    }
}
