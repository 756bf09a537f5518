package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each ground atom. An atom is <em>defined</em> once some instance of a rule can derive it, and is a
 * <em>fact</em> if it holds in every answer set. It gets a number in the ground program when a rule mentions it.
 *
 * <p>Layout: note {@code STATE} of an atom's term is 0 until it is defined; then it is its position in its domain,
 * plus 1, shifted left, with the low bit set for a fact. Note {@code NUMBER} is its number, or 0.
 */
final class Atoms {
    private static final int STATE = 0;
    private static final int NUMBER = 1;

    private final TermTable terms;
    private final GroundProgram.Builder program;
    private final Monitor monitor;
    private final List<Domain> domains = new ArrayList<>();
    private final IntList termOfNumber = IntList.of(TermTable.NONE);
    private @Nullable Domain[] domainOfSymbol = new Domain[16];
    private List<Domain> grown = new ArrayList<>();

    Atoms(TermTable terms, GroundProgram.Builder program, Monitor monitor) {
        this.terms = terms;
        this.program = program;
        this.monitor = monitor;
    }

    Domain domain(int symbol) {
        Domain domain = findDomain(symbol);
        return domain != null ? domain : addDomain(symbol, false);
    }

    @Nullable
    Domain findDomain(int symbol) {
        return symbol < domainOfSymbol.length ? domainOfSymbol[symbol] : null;
    }

    Domain domainOf(int atom) {
        return domain(terms.symbolOf(atom));
    }

    /** A predicate for the grounder's own use. It counts as unfinished until it is released. */
    Domain internalDomain(int arity) {
        Domain domain = addDomain(terms.freshSymbol(arity), true);
        domain.expectRule();
        return domain;
    }

    private Domain addDomain(int symbol, boolean internal) {
        if (symbol >= domainOfSymbol.length) {
            domainOfSymbol = Arrays.copyOf(domainOfSymbol, 2 * symbol);
        }
        Domain domain = new Domain(symbol, domains.size(), internal);
        domainOfSymbol[symbol] = domain;
        domains.add(domain);
        return domain;
    }

    List<Domain> domains() {
        return domains;
    }

    boolean isDefined(int atom) {
        return terms.note(atom, STATE) != 0;
    }

    boolean isFact(int atom) {
        return (terms.note(atom, STATE) & 1) != 0;
    }

    /** The atom's position in its domain, or -1 if it is not defined. */
    int position(int atom) {
        return (terms.note(atom, STATE) >> 1) - 1;
    }

    /** The literal of a defined atom. */
    int literal(int atom) {
        return isFact(atom) ? Formulas.TRUE : terms.note(atom, NUMBER);
    }

    /** Defines an atom that is not known to be a fact, and returns its number. */
    int define(int atom) {
        if (!isDefined(atom)) {
            add(atom).countUncertain(1);
        }
        return number(atom);
    }

    void defineFact(int atom) {
        if (isFact(atom)) {
            return;
        }
        if (isDefined(atom)) {
            domainOf(atom).countUncertain(-1);
        } else {
            add(atom);
        }
        terms.setNote(atom, STATE, terms.note(atom, STATE) | 1);
        if (terms.note(atom, NUMBER) != 0) {
            program.fact(terms.note(atom, NUMBER));
        }
    }

    private Domain add(int atom) {
        monitor.countAtom();
        Domain domain = domainOf(atom);
        if (domain.size() == domain.visible()) {
            grown.add(domain);
        }
        domain.add(atom);
        terms.setNote(atom, STATE, domain.size() << 1);
        return domain;
    }

    /** Returns the domains that have gained atoms since they were last revealed, and forgets them. */
    List<Domain> takeGrown() {
        if (grown.isEmpty()) {
            return List.of();
        }
        List<Domain> taken = grown;
        grown = new ArrayList<>();
        return taken;
    }

    /** The number of an atom, which need not be defined yet. */
    int number(int atom) {
        int number = terms.note(atom, NUMBER);
        if (number == 0) {
            number = program.newAtom();
            termOfNumber.add(atom);
            terms.setNote(atom, NUMBER, number);
        }
        return number;
    }

    boolean hasNumber(int atom) {
        return terms.note(atom, NUMBER) != 0;
    }

    /** The number of a new atom that has no term. */
    int auxiliary() {
        termOfNumber.add(TermTable.NONE);
        return program.newAtom();
    }

    /** The atom with this number, or {@link TermTable#NONE} unless it is one of the program's own. */
    int atom(int number) {
        int atom = number < termOfNumber.size() ? termOfNumber.get(number) : TermTable.NONE;
        Domain domain = atom == TermTable.NONE ? null : findDomain(terms.symbolOf(atom));
        return domain == null || domain.isInternal() ? TermTable.NONE : atom;
    }

    /** Whether the atom with this number could lie on a positive loop with what is being grounded. */
    boolean mayLoop(int number) {
        int atom = atom(number);
        return atom == TermTable.NONE || !domainOf(atom).isFinished();
    }
}
