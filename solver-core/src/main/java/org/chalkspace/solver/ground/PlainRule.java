package org.chalkspace.solver.ground;

import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * A rule that holds only ground atoms. It needs no join: it waits for one undefined atom of its body at a time, so its
 * cost is in proportion to its length.
 */
final class PlainRule extends Triggers.Waiter implements Task {
    private final Workspace workspace;
    private final NormalRule rule;
    private final int[] head;
    private final int[] body;
    private int cursor;

    private PlainRule(Workspace workspace, NormalRule rule, int[] head, int[] body) {
        this.workspace = workspace;
        this.rule = rule;
        this.head = head;
        this.body = body;
    }

    /** Returns null unless the rule is plain. */
    static @Nullable PlainRule of(Workspace workspace, NormalRule rule) {
        List<Atom> headAtoms = RuleCompiler.unconditionalAtoms(rule.head());
        if (headAtoms == null) {
            return null;
        }
        int[] head = new int[headAtoms.size()];
        for (int i = 0; i < head.length; i++) {
            head[i] = intern(workspace, headAtoms.get(i));
            if (head[i] == TermTable.NONE) {
                return null;
            }
        }
        int[] body = new int[rule.body().size()];
        for (int i = 0; i < body.length; i++) {
            body[i] = rule.body().get(i) instanceof Literal.Symbolic literal
                    ? intern(workspace, literal.atom())
                    : TermTable.NONE;
            if (body[i] == TermTable.NONE) {
                return null;
            }
        }
        return new PlainRule(workspace, rule, head, body);
    }

    /** Returns the atom's term, or {@code NONE} if it holds a variable or arithmetic. */
    static int intern(Workspace workspace, Atom atom) {
        int term = intern(workspace, atom.name(), atom.arguments(), atom.negative());
        if (term != TermTable.NONE) {
            workspace.atoms.domainOf(term);
        }
        return term;
    }

    private static int intern(Workspace workspace, String name, List<Term> written, boolean negative) {
        int[] arguments = new int[written.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = intern(workspace, written.get(i));
            if (arguments[i] == TermTable.NONE) {
                return TermTable.NONE;
            }
        }
        return workspace.terms.function(workspace.terms.symbol(name, arguments.length, negative), arguments);
    }

    private static int intern(Workspace workspace, Term term) {
        if (term instanceof Term.Constant constant) {
            return workspace.terms.intern(constant.value());
        }
        if (term instanceof Term.Function function) {
            return intern(workspace, function.name(), function.arguments(), false);
        }
        if (term instanceof Term.Unary unary) {
            int operand = intern(workspace, unary.operand());
            return operand == TermTable.NONE ? operand : workspace.operations.tryApply(unary, operand);
        }
        return TermTable.NONE;
    }

    @Override
    public NormalRule rule() {
        return rule;
    }

    private Sign sign(int index) {
        return ((Literal.Symbolic) rule.body().get(index)).sign();
    }

    @Override
    public void declare(Dependencies dependencies) {
        for (int atom : head) {
            dependencies.derives(workspace.atoms.domainOf(atom));
        }
        for (int i = 0; i < body.length; i++) {
            dependencies.reads(workspace.atoms.domainOf(body[i]), sign(i) == Sign.POSITIVE);
        }
    }

    @Override
    public void start(Fixpoint fixpoint) {
        resume();
    }

    @Override
    void resume() {
        for (; cursor < body.length; cursor++) {
            if (sign(cursor) == Sign.POSITIVE && !workspace.atoms.isDefined(body[cursor])) {
                Domain domain = workspace.atoms.domainOf(body[cursor]);
                if (!domain.isFinished()) {
                    domain.triggers().onAtom(body[cursor], this);
                }
                return;
            }
        }
        workspace.monitor.enter(rule);
        IntList literals = new IntList();
        for (int i = 0; i < body.length; i++) {
            int literal = workspace.formulas.ofAtom(sign(i), body[i]);
            if (literal == Formulas.FALSE) {
                return;
            }
            if (literal != Formulas.TRUE) {
                literals.add(literal);
            }
        }
        workspace.conclusions.rule(RuleCompiler.kindOf(rule.head()), head, literals);
    }
}
