package org.chalkspace.kp.reason;

import java.util.HashMap;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/** Prints an atom for people. One that a rewrite made up, as for {@code not p(X,_)}, is printed as what it stands for. */
final class AtomText {
    private AtomText() {}

    static String of(Value.Function atom, NormalProgram program) {
        Atom shown = Atom.of(atom, Span.NONE);
        return new Printer(program.prefixes()).print(shown.signature().isHidden() ? meaning(shown, program) : shown);
    }

    private static Atom meaning(Atom madeUp, NormalProgram program) {
        if (madeUp.name().equals(Signature.HIDDEN + Signature.TRIPLE.name())) {
            return new Atom(Signature.TRIPLE.name(), madeUp.arguments(), madeUp.span());
        }
        for (NormalRule rule : program.rules()) {
            if (rule.head() instanceof Head.Single head
                    && head.atom().signature().equals(madeUp.signature())
                    && !rule.body().isEmpty()
                    && rule.body().get(0) instanceof Literal.Symbolic definition) {
                Map<String, Term> values = new HashMap<>();
                for (int i = 0; i < madeUp.arguments().size(); i++) {
                    if (head.atom().arguments().get(i) instanceof Term.Variable variable) {
                        values.put(variable.name(), madeUp.arguments().get(i));
                    }
                }
                Atom meant =
                        definition.atom().mapArguments(argument -> argument.transform(term -> filled(term, values)));
                return meant.signature().isHidden() && !meant.name().equals(madeUp.name())
                        ? meaning(meant, program)
                        : meant;
            }
        }
        return madeUp;
    }

    private static Term filled(Term term, Map<String, Term> values) {
        return term instanceof Term.Variable variable
                ? values.getOrDefault(variable.name(), new Term.Variable(Term.Variable.ANONYMOUS, term.span()))
                : term;
    }
}
