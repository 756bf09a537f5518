package org.chalkspace.solver.ground;

import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.term.TermTable;

/** Gives a literal to a formula over literals, defining an auxiliary atom where it takes one. */
final class Formulas {
    static final int TRUE = 0;
    static final int FALSE = Integer.MIN_VALUE;

    private static final String AND = Signature.HIDDEN + "&";
    private static final String OR = Signature.HIDDEN + "|";

    private final TermTable terms;
    private final Atoms atoms;
    private final GroundProgram.Builder program;
    private final Monitor monitor;

    Formulas(TermTable terms, Atoms atoms, GroundProgram.Builder program, Monitor monitor) {
        this.terms = terms;
        this.atoms = atoms;
        this.program = program;
        this.monitor = monitor;
    }

    /** The literal of an atom under a sign. The atom need not be defined yet. */
    int ofAtom(Sign sign, int atom) {
        if (atoms.isFact(atom)) {
            return signed(sign, TRUE);
        }
        boolean impossible = !atoms.isDefined(atom) && atoms.domainOf(atom).isFinished();
        return signed(sign, impossible ? FALSE : atoms.number(atom));
    }

    int signed(Sign sign, int literal) {
        return sign == Sign.POSITIVE ? literal : sign == Sign.NOT ? not(literal) : not(not(literal));
    }

    /** Default negation. Two of them cancel only where no positive loop could come of it. */
    int not(int literal) {
        if (literal == TRUE || literal == FALSE) {
            return literal == TRUE ? FALSE : TRUE;
        }
        return literal > 0 || !atoms.mayLoop(-literal) ? -literal : -define(new int[] {literal}, true);
    }

    int and(int first, int second) {
        return and(IntList.of(first, second));
    }

    /** The conjunction. The list is left changed. */
    int and(IntList literals) {
        return combine(literals, true);
    }

    /** The disjunction. The list is left changed. */
    int or(IntList literals) {
        return combine(literals, false);
    }

    private int combine(IntList literals, boolean conjunction) {
        int neutral = conjunction ? TRUE : FALSE;
        int kept = 0;
        for (int i = 0; i < literals.size(); i++) {
            int literal = literals.get(i);
            if (literal != TRUE && literal != FALSE) {
                literals.set(kept++, literal);
            } else if (literal != neutral) {
                return literal;
            }
        }
        literals.truncate(kept);
        literals.sortDistinct();
        if (literals.size() <= 1) {
            return literals.isEmpty() ? neutral : literals.get(0);
        }
        return define(literals.toArray(), conjunction);
    }

    /** The formula is interned as a term, so that it is defined once however often it is asked for. */
    private int define(int[] literals, boolean conjunction) {
        int[] arguments = new int[literals.length];
        for (int i = 0; i < literals.length; i++) {
            arguments[i] = terms.integer(literals[i]);
        }
        int formula = terms.function(terms.symbol(conjunction ? AND : OR, literals.length, false), arguments);
        boolean known = atoms.hasNumber(formula);
        int head = atoms.number(formula);
        if (known) {
            return head;
        }
        if (conjunction) {
            rule(head, literals);
        } else {
            for (int literal : literals) {
                rule(head, literal);
            }
        }
        return head;
    }

    /** Holds when the weights of the true literals reach the bound. Weights are positive, and may be left changed. */
    int atLeast(long bound, IntList literals, long[] weights) {
        if (bound <= 0) {
            return TRUE;
        }
        long total = 0;
        long least = bound;
        for (int i = 0; i < literals.size(); i++) {
            weights[i] = Math.min(weights[i], bound);
            total += weights[i];
            least = Math.min(least, weights[i]);
        }
        if (total < bound) {
            return FALSE;
        }
        if (least == bound) {
            return or(literals);
        }
        if (total - least < bound) {
            return and(literals);
        }
        int head = atoms.auxiliary();
        for (int i = 0; i < literals.size(); i++) {
            monitor.countInstance();
        }
        program.weightRule(GroundProgram.Head.DISJUNCTION, new int[] {head}, bound, literals.toArray(), weights);
        return head;
    }

    /** Adds {@code head :- body}, where the body may hold constants. */
    void rule(int head, int... body) {
        disjunction(new int[] {head}, body);
    }

    /** Adds a rule with any number of head atoms, where the body may hold constants. */
    void disjunction(int[] head, int... body) {
        int[] kept = new int[body.length];
        int size = 0;
        for (int literal : body) {
            if (literal == FALSE) {
                return;
            }
            if (literal != TRUE) {
                kept[size++] = literal;
            }
        }
        monitor.step();
        monitor.countInstance();
        program.rule(GroundProgram.Head.DISJUNCTION, head, head.length, kept, size);
    }

    /** An atom that holds just when the literal does. */
    int atomFor(int literal) {
        return literal > 0 ? literal : define(new int[] {literal}, true);
    }
}
