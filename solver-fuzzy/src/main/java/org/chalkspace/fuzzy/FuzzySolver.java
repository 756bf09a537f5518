package org.chalkspace.fuzzy;

import java.util.List;
import java.util.function.Predicate;
import org.chalkspace.fuzzy.solve.Enumeration;
import org.chalkspace.fuzzy.solve.FuzzySession;
import org.chalkspace.fuzzy.translate.Coverage;
import org.chalkspace.fuzzy.translate.Translation;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Statement;

/** The service. It is public only so that {@link java.util.ServiceLoader} can make it. */
public final class FuzzySolver implements FuzzyLogic {
    @Override
    public NormalProgram rewrite(Program program) {
        return Coverage.rewrite(program);
    }

    @Override
    public FuzzyAnswers solve(NormalProgram program, List<Value.Function> facts, GroundOptions options) {
        return new Enumeration(program, facts, options);
    }

    @Override
    public Reasoning session(NormalProgram program, Predicate<Statement> foreign, SessionOptions options) {
        return new FuzzySession(program, forSession(program, foreign), options);
    }

    @Override
    public List<NormalRule> outline(NormalProgram program, Predicate<Statement> foreign) {
        return forSession(program, foreign).outline();
    }

    @Override
    public List<NormalRule> derivations(NormalProgram program) {
        return forSession(program, statement -> false).derivations();
    }

    private static Translation forSession(NormalProgram program, Predicate<Statement> foreign) {
        return new Translation(
                program.rules().stream()
                        .filter(rule -> !(rule.head() instanceof Head.Show))
                        .toList(),
                foreign);
    }
}
