package org.chalkspace.solver.fuzzy;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/** Solves fuzzy programs. */
public interface FuzzyLogic {
    /** Starts the name of the atom by which one of the {@link #derivations} asks whether it gives the head its degree. */
    String GIVES = Signature.HIDDEN + "gives";

    /**
     * The one that is installed.
     *
     * @throws ProgramException if there is none
     */
    static FuzzyLogic find() {
        return ServiceLoader.load(FuzzyLogic.class, FuzzyLogic.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new ProgramException(
                        Diagnostic.error(Span.NONE, "fuzzy rules need the module solver-fuzzy, which is not installed")
                                .withHint("Put the jar of chalkspace-solver-fuzzy beside the other libraries.")));
    }

    /**
     * The normal form, which the other methods take.
     *
     * @throws ProgramException if a rule is unsafe, or has something that fuzzy rules do not cover
     */
    NormalProgram rewrite(Program program);

    /** Grounds the program as the {@link org.chalkspace.solver.ground.Grounder} does, and with its exceptions. */
    FuzzyAnswers solve(NormalProgram program, List<Value.Function> facts, GroundOptions options);

    /**
     * A KP's session, in which {@code grade(S,P)} yields {@code hold(S,P,Degree)}. An atom is in its answer if its
     * degree is above 0. The facts of {@code held/3} tell it which degrees it should keep if it can.
     *
     * @param foreign the statements that stay crisp, and may use all of the crisp language
     */
    Reasoning session(NormalProgram program, Predicate<Statement> foreign, SessionOptions options);

    /**
     * Crisp rules that read and write what such a session does, for analyses of the text. They are not for solving: an
     * atom that can sway a degree stands under {@code not}.
     */
    List<NormalRule> outline(NormalProgram program, Predicate<Statement> foreign);

    /** Crisp rules, one for each way to derive an atom in such a session, to which its answer gives their meaning. */
    List<NormalRule> derivations(NormalProgram program);
}
