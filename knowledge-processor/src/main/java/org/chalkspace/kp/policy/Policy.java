package org.chalkspace.kp.policy;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.rdf.WrittenLiterals;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;

/** A policy program, checked and ready to run. */
public final class Policy {
    static final Signature FACT = new Signature("fact", 4);

    public static final Policy NONE = new Policy(new Program(List.of()));

    private final NormalProgram program;
    private final Footprint footprint;
    private final List<Diagnostic> warnings;

    /**
     * Checks the policy.
     *
     * @throws ProgramException if it is unsafe, or could have any number of answers but one
     */
    public Policy(Program written) {
        program = WrittenLiterals.asValues(Rewriter.rewrite(written));
        Linker.requireLinked(program.rules(), Catalogue.BUILT_IN);
        Safety.require(program.rules());
        requireStratified(program.rules());
        warnings = Slips.find(written, program);
        footprint = Footprint.of(program.withRules(
                program.rules().stream().map(Policy::readingFactsAsTriples).toList()));
    }

    private static void requireStratified(List<NormalRule> rules) {
        List<Diagnostic> errors = new ArrayList<>();
        for (DependencyGraph.Component component : DependencyGraph.of(rules).components()) {
            for (NormalRule rule : component.rules()) {
                if (!(rule.head() instanceof Head.Single || rule.head() instanceof Head.Show)) {
                    errors.add(Diagnostic.error(rule.origin().span(), "a policy has only facts and plain rules")
                            .withHint("To leave an assertion out, derive deny(Id)."));
                } else if (!component.stratified()) {
                    errors.add(Diagnostic.error(rule.origin().span(), "a policy must be stratified")
                            .withHint("This rule is on a cycle through \"not\" or an aggregate."));
                }
            }
        }
        if (!errors.isEmpty()) {
            throw new ProgramException(errors);
        }
    }

    /** A policy that names a predicate in {@code fact/4} needs those triples, even if no rule reads them. */
    private static NormalRule readingFactsAsTriples(NormalRule rule) {
        return new NormalRule(
                rule.rule()
                        .mapAtoms(atom -> atom.signature().equals(FACT)
                                        && atom.arguments().get(2) instanceof Term.Constant
                                ? new Atom(
                                        Signature.TRIPLE.name(),
                                        atom.arguments().subList(1, 4),
                                        atom.span())
                                : atom),
                rule.origin());
    }

    NormalProgram program() {
        return program;
    }

    public Footprint footprint() {
        return footprint;
    }

    public List<Diagnostic> warnings() {
        return warnings;
    }

    boolean derives(Decision decision) {
        return program.rules().stream()
                .anyMatch(rule -> DependencyGraph.derives(rule.rule()).contains(decision.signature()));
    }

    /** Whether it may import any set, so that the KP has to follow them all. */
    public boolean importsSets() {
        return derives(Decision.IMPORT);
    }
}
