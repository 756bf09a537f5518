package org.chalkspace.solver.pipeline;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.explain.Conflict;
import org.chalkspace.solver.explain.Explainer;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.Misspellings;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;

/** A program in normal form that is known to be safe, with the facts to add to it. */
public final class Instance implements Solvable {
    private final Program source;
    private final NormalProgram program;
    private final List<Value.Function> atoms;

    /** A program that may call only the built-in sources. */
    public Instance(Program source, List<Value.Function> facts) {
        this(source, facts, Catalogue.BUILT_IN);
    }

    /** Rewrites and checks the program. It throws a {@link ProgramException} if that is at fault. */
    public Instance(Program source, List<Value.Function> facts, Catalogue sources) {
        // A classically negated fact must be in the program, or nothing would forbid its opposite.
        this.source = source.with(facts.stream()
                .filter(Value.Function::negative)
                .map(fact -> Rule.fact(Atom.of(fact, Span.NONE)))
                .toList());
        this.program = Rewriter.rewrite(this.source, sources, () -> predicatesOf(facts));
        Linker.requireLinked(program.rules(), sources);
        this.atoms = facts.stream()
                .filter(fact -> !fact.negative())
                .map(program.board()::toAtom)
                .toList();
        Safety.require(program.rules());
    }

    @Override
    public NormalProgram program() {
        return program;
    }

    @Override
    public List<Atom> queries() {
        return source.queries();
    }

    /** Grounds the program, and reports both likely misspellings and what grounding finds. */
    public Grounding ground(GroundOptions options, Consumer<Diagnostic> warnings) {
        misspellings(source, atoms).forEach(warnings);
        return Grounder.ground(program, atoms, options.withWarnings(warnings));
    }

    static List<Diagnostic> misspellings(Program source, List<Value.Function> atoms) {
        return Misspellings.findBeside(source, predicatesOf(atoms));
    }

    private static Set<Signature> predicatesOf(List<Value.Function> atoms) {
        Set<Signature> given = new HashSet<>();
        for (Value.Function atom : atoms) {
            Signature predicate = Signature.of(atom);
            given.add(predicate);
            if (predicate.iri().isPresent()) {
                given.add(Signature.TRIPLE);
            }
        }
        return given;
    }

    @Override
    public Optional<Conflict> explain(GroundOptions options, BooleanSupplier stop) {
        return Explainer.explain(program.rules(), atoms, options, stop);
    }
}
