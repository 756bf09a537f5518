package org.chalkspace.solver.ground;

import java.util.BitSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Linear;
import org.chalkspace.solver.term.TermTable;

/** A term of a rule, ready to be evaluated or matched. {@code values} holds a term or {@code NONE} for each slot. */
abstract sealed class Pattern {
    final int[] variables;

    Pattern(int[] variables) {
        this.variables = variables;
    }

    static int[] variablesOf(Pattern... patterns) {
        int[] all = Slots.NONE;
        for (Pattern pattern : patterns) {
            all = Slots.union(all, pattern.variables);
        }
        return all;
    }

    /** Returns the term, or {@code NONE} if it is undefined. Every variable must be bound. */
    abstract int evaluate(int[] values);

    /** Like {@link #evaluate}, but may return {@code NONE} rather than add a term to the table. */
    int find(int[] values) {
        return evaluate(values);
    }

    /** Whether {@link #match} can do with these variables bound. */
    boolean canMatch(BitSet bound) {
        return true;
    }

    /** Whether the pattern can equal the term. If so, its unbound variables are bound to make it. */
    boolean match(int term, int[] values) {
        return evaluate(values) == term;
    }

    /** A known term. One that is never defined is {@code NONE}, and may have variables. */
    static final class Fixed extends Pattern {
        private final int term;

        Fixed(int term, int[] variables) {
            super(variables);
            this.term = term;
        }

        @Override
        int evaluate(int[] values) {
            return term;
        }
    }

    static final class Variable extends Pattern {
        final int slot;

        Variable(int slot) {
            super(new int[] {slot});
            this.slot = slot;
        }

        @Override
        int evaluate(int[] values) {
            return values[slot];
        }

        @Override
        boolean match(int term, int[] values) {
            if (values[slot] == TermTable.NONE) {
                values[slot] = term;
            }
            return values[slot] == term;
        }
    }

    /** A function, a tuple or an atom. */
    static final class Compound extends Pattern {
        final int symbol;
        final Pattern[] arguments;
        private final TermTable terms;
        private final int[] buffer;

        Compound(TermTable terms, int symbol, Pattern... arguments) {
            super(variablesOf(arguments));
            this.terms = terms;
            this.symbol = symbol;
            this.arguments = arguments;
            this.buffer = new int[arguments.length];
        }

        @Override
        int evaluate(int[] values) {
            for (int i = 0; i < buffer.length; i++) {
                Pattern argument = arguments[i];
                buffer[i] = argument instanceof Variable variable ? values[variable.slot] : argument.evaluate(values);
                if (buffer[i] == TermTable.NONE) {
                    return TermTable.NONE;
                }
            }
            return terms.function(symbol, buffer);
        }

        @Override
        int find(int[] values) {
            return findAll(arguments, values, buffer) ? terms.findFunction(symbol, buffer) : TermTable.NONE;
        }

        @Override
        boolean canMatch(BitSet bound) {
            for (Pattern argument : arguments) {
                if (!argument.canMatch(bound)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        boolean match(int term, int[] values) {
            if (terms.symbolOf(term) != symbol) {
                return false;
            }
            for (int i = 0; i < arguments.length; i++) {
                if (!arguments[i].match(terms.argument(term, i), values)) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Puts what each pattern {@link #find finds} into {@code found}, and returns whether all found a term. */
    static boolean findAll(Pattern[] patterns, int[] values, int[] found) {
        for (int i = 0; i < patterns.length; i++) {
            Pattern pattern = patterns[i];
            found[i] = pattern instanceof Variable variable ? values[variable.slot] : pattern.find(values);
            if (found[i] == TermTable.NONE) {
                return false;
            }
        }
        return true;
    }

    static final class Unary extends Pattern {
        private final Operations operations;
        private final Term.Unary source;
        private final Pattern operand;

        Unary(Operations operations, Term.Unary source, Pattern operand) {
            super(operand.variables);
            this.operations = operations;
            this.source = source;
            this.operand = operand;
        }

        private boolean isOwnInverse() {
            return source.operator() == Term.Unary.Operator.MINUS;
        }

        @Override
        int evaluate(int[] values) {
            int term = operand.evaluate(values);
            return term == TermTable.NONE ? term : operations.apply(source, term);
        }

        @Override
        boolean canMatch(BitSet bound) {
            return isOwnInverse() ? operand.canMatch(bound) : Slots.areIn(bound, variables);
        }

        @Override
        boolean match(int term, int[] values) {
            if (!isOwnInverse()) {
                return super.match(term, values);
            }
            int inverse = operations.tryApply(source, term);
            return inverse != TermTable.NONE && operand.match(inverse, values);
        }
    }

    static final class Binary extends Pattern {
        private final Operations operations;
        private final Term.Binary source;
        private final Pattern left;
        private final Pattern right;

        Binary(Operations operations, Term.Binary source, Pattern left, Pattern right) {
            super(variablesOf(left, right));
            this.operations = operations;
            this.source = source;
            this.left = left;
            this.right = right;
        }

        @Override
        int evaluate(int[] values) {
            int first = left.evaluate(values);
            int second = first == TermTable.NONE ? first : right.evaluate(values);
            return second == TermTable.NONE ? second : operations.apply(source, first, second);
        }

        @Override
        boolean canMatch(BitSet bound) {
            return Slots.areIn(bound, variables);
        }
    }

    /** Arithmetic that can be solved for its one variable. */
    static final class Solvable extends Pattern {
        private final TermTable terms;
        private final Pattern written;
        private final Linear form;
        private final BitSet boundByAtoms;
        private final int slot;
        private final int factor;
        private final int offset;

        /**
         * If an atom binds the variable too, a fraction is a solution: otherwise {@code q(X), p(2*X)} would match {@code
         * q(1.5)} and {@code p(3)} in only one order of the join.
         */
        Solvable(TermTable terms, Pattern written, Linear form, BitSet boundByAtoms) {
            super(written.variables);
            this.terms = terms;
            this.written = written;
            this.form = form;
            this.boundByAtoms = boundByAtoms;
            this.slot = written.variables[0];
            this.factor = terms.intern(form.factor());
            this.offset = terms.intern(form.offset());
        }

        @Override
        int evaluate(int[] values) {
            return written.evaluate(values);
        }

        @Override
        boolean match(int term, int[] values) {
            if (values[slot] != TermTable.NONE) {
                return super.match(term, values);
            }
            values[slot] = solve(term);
            return values[slot] != TermTable.NONE;
        }

        private int solve(int term) {
            if (TermTable.isSmall(term & factor & offset)) {
                long rest = (long) TermTable.smallValue(term) - TermTable.smallValue(offset);
                if (rest % TermTable.smallValue(factor) == 0) {
                    return terms.integer(rest / TermTable.smallValue(factor));
                }
                if (!terms.hasDecimals()) {
                    return TermTable.NONE;
                }
            }
            Value solution = form.solve(terms.value(term), boundByAtoms.get(slot));
            return solution == null ? TermTable.NONE : terms.intern(solution);
        }
    }
}
