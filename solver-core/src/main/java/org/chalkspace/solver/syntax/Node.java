package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A part of a program that holds atoms and terms, with the ways to walk and rebuild it.
 *
 * @param <N> the kind of node that a rebuild gives
 */
public interface Node<N> {
    Span span();

    /** A copy with each atom replaced, and each outermost term that stands outside an atom. */
    N map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms);

    default N mapAtoms(UnaryOperator<Atom> atoms) {
        return map(atoms, term -> term);
    }

    /** A copy with each outermost term replaced, the arguments of atoms included. See {@link Term#transform}. */
    default N mapTerms(UnaryOperator<Term> terms) {
        return map(atom -> atom.mapArguments(terms), terms);
    }

    /** Every atom, those of conditions included. */
    default List<Atom> atoms() {
        List<Atom> found = new ArrayList<>();
        mapAtoms(atom -> {
            found.add(atom);
            return atom;
        });
        return found;
    }

    /** Every outermost term, the arguments of atoms included. See {@link Term#walk}. */
    default List<Term> outerTerms() {
        List<Term> found = new ArrayList<>();
        mapTerms(term -> {
            found.add(term);
            return term;
        });
        return found;
    }

    /** Every occurrence of a variable, global or local. */
    default List<Term.Variable> variables() {
        List<Term.Variable> found = new ArrayList<>();
        outerTerms().forEach(term -> found.addAll(term.variables()));
        return found;
    }
}
