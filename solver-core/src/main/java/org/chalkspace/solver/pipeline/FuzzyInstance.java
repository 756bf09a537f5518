package org.chalkspace.solver.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.explain.Conflict;
import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;

/** A fuzzy program that is known to be covered and safe, with facts of the degree 1 to add to it. */
public final class FuzzyInstance implements Solvable {
    private final FuzzyLogic logic = FuzzyLogic.find();
    private final Program source;
    private final NormalProgram program;
    private final List<Value.Function> atoms;

    /** It throws a {@link ProgramException} if the program is at fault, or nothing here can solve it. */
    public FuzzyInstance(Program source, List<Value.Function> facts) {
        this.source = source;
        this.program = logic.rewrite(source);
        this.atoms = facts.stream().map(program.board()::toAtom).toList();
    }

    @Override
    public NormalProgram program() {
        return program;
    }

    @Override
    public List<Atom> queries() {
        return List.of();
    }

    /** Grounds the program, and reports both likely misspellings and what grounding finds. */
    FuzzyAnswers ground(GroundOptions options) {
        Instance.misspellings(source, atoms).forEach(options.warnings());
        return logic.solve(program, atoms, options);
    }

    @Override
    public Optional<Conflict> explain(GroundOptions options, BooleanSupplier stop) {
        try (FuzzyAnswers answers = logic.solve(program, atoms, options.withStop(stop))) {
            return answers.next() instanceof FuzzyAnswers.Exhausted none
                    ? Optional.of(new Conflict(none.conflict(), List.of(), false))
                    : Optional.empty();
        } catch (GroundingStopped outOfTime) {
            return Optional.empty();
        }
    }
}
