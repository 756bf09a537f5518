package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Shown;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.term.TermTable;

/**
 * Grounds programs. The rules must be safe; see {@link Safety}. A call costs little beyond its rules, and calls on
 * different threads share nothing.
 */
public final class Grounder {
    private Grounder() {}

    /** Grounds rules, and shows every predicate that users can write. */
    public static Grounding ground(List<NormalRule> rules, Iterable<Value.Function> facts, GroundOptions options) {
        return ground(rules, Shown.ALL, facts, options);
    }

    /**
     * Grounds a program together with further facts.
     *
     * @throws ProgramException if a number overflows
     * @throws GroundingStopped if a limit is reached, memory runs out, or the options say to stop
     */
    public static Grounding ground(NormalProgram program, Iterable<Value.Function> facts, GroundOptions options) {
        return ground(program.rules(), program.shown(), facts, options);
    }

    private static Grounding ground(
            List<NormalRule> rules, Shown shown, Iterable<Value.Function> facts, GroundOptions options) {
        Monitor monitor = new Monitor(options);
        try {
            return ground(rules, shown, facts, new Workspace(options, monitor));
        } catch (ArithmeticException tooLarge) {
            throw monitor.overflow(tooLarge);
        } catch (OutOfMemoryError full) {
            // The workspace is out of reach here, so there is room again.
            throw monitor.outOfMemory();
        }
    }

    private static Grounding ground(
            List<NormalRule> rules, Shown shown, Iterable<Value.Function> facts, Workspace workspace) {
        for (Value.Function fact : facts) {
            workspace.monitor.step();
            workspace.atoms.defineFact(workspace.terms.intern(fact));
        }
        Deque<Schedule.Group> groups = schedule(rules, workspace);
        Fixpoint fixpoint = new Fixpoint(workspace);
        fixpoint.saturate();
        while (!groups.isEmpty()) {
            fixpoint.ground(groups.remove());
        }
        workspace.objective.write();
        workspace.calls.write();
        return new Grounding(workspace, shown);
    }

    private static Deque<Schedule.Group> schedule(List<NormalRule> rules, Workspace workspace) {
        List<Task> tasks = new ArrayList<>();
        Projections projections = new Projections();
        for (NormalRule rule : rules) {
            workspace.monitor.enter(rule);
            workspace.monitor.step();
            int fact = rule.body().isEmpty() && rule.head() instanceof Head.Single head
                    ? PlainRule.intern(workspace, head.atom())
                    : TermTable.NONE;
            if (fact != TermTable.NONE) {
                workspace.atoms.defineFact(fact);
                continue;
            }
            Task plain = PlainRule.of(workspace, rule);
            if (plain != null) {
                tasks.add(plain);
                continue;
            }
            for (NormalRule part : projections.apply(rule)) {
                tasks.add(RuleCompiler.compile(workspace, part));
            }
        }
        return Schedule.of(tasks, workspace.atoms.domains().size());
    }
}
