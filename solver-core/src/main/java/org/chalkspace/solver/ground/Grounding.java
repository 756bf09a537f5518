package org.chalkspace.solver.ground;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.rewrite.Shown;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * A ground program, with the meaning of its atoms. Facts are left out of the program, and are listed here. Values are
 * built when they are first asked for, so this is for one thread at a time.
 */
public final class Grounding {
    /** What {@link #number} gives for an atom that is in every answer set. */
    public static final int FACT = -1;

    /** What {@link #number} gives for an atom that no rule can derive. */
    public static final int ABSENT = 0;

    /** A value that an answer shows when the atom with this number is true. */
    public record Output(Value value, int atom) {}

    private final TermTable terms;
    private final Atoms atoms;
    private final Objective objective;
    private final Shown shown;
    private final Cases shownTerms;

    /** For each shown term, the atom on which it depends, or {@link #FACT}. */
    private final IntList termConditions = new IntList();

    private final GroundProgram program;
    private final Calls.Counter counter;

    Grounding(Workspace workspace, Shown shown) {
        this.terms = workspace.terms;
        this.atoms = workspace.atoms;
        this.objective = workspace.objective;
        this.shown = shown;
        this.counter = workspace.calls.counter();
        this.shownTerms = workspace.shownTerms;
        Formulas formulas = workspace.formulas;
        for (int index = 0; index < shownTerms.size(); index++) {
            int term = shownTerms.key(index);
            int literal = shownTerms.literal(index, formulas);
            Domain domain = atoms.findDomain(terms.symbolOf(term));
            if (domain != null && isShown(domain) && atoms.isDefined(term)) {
                literal = formulas.or(IntList.of(literal, atoms.literal(term)));
            }
            termConditions.add(literal == Formulas.TRUE ? FACT : formulas.atomFor(literal));
        }
        this.program = workspace.program.build();
    }

    public GroundProgram program() {
        return program;
    }

    /** How often external sources have been called, by the grounder and by searches of its program. */
    public long externalCalls() {
        return counter.calls;
    }

    /** The atom with this number in the program, or null if the grounder made it up. */
    public Value.@Nullable Function atom(int number) {
        int atom = atoms.atom(number);
        return atom == TermTable.NONE ? null : value(atom);
    }

    /** The atom's number in the program, or {@link #FACT}, or {@link #ABSENT}. */
    public int number(Value.Function atom) {
        int term = terms.find(atom);
        if (term == TermTable.NONE || !atoms.isDefined(term)) {
            return ABSENT;
        }
        return atoms.isFact(term) ? FACT : atoms.number(term);
    }

    /** The predicates that have atoms, shown or not. */
    public List<Signature> predicates() {
        List<Signature> predicates = new ArrayList<>();
        for (Domain domain : atoms.domains()) {
            if (!domain.isInternal() && domain.size() > 0) {
                predicates.add(terms.signature(domain.symbol()));
            }
        }
        return predicates;
    }

    /** The atoms that the grounder found to be in every answer set, shown or not. */
    public List<Value.Function> facts() {
        List<Value.Function> facts = new ArrayList<>();
        for (Domain domain : atoms.domains()) {
            if (!domain.isInternal()) {
                collect(domain, true, facts);
            }
        }
        return facts;
    }

    public List<Value.Function> facts(Signature predicate) {
        return collect(predicate, true);
    }

    /** The predicate's atoms that can be true, its facts included. */
    public List<Value.Function> atoms(Signature predicate) {
        return collect(predicate, false);
    }

    private List<Value.Function> collect(Signature predicate, boolean onlyFacts) {
        List<Value.Function> found = new ArrayList<>();
        Domain domain = atoms.findDomain(terms.findSymbol(predicate.name(), predicate.arity(), predicate.negative()));
        if (domain != null) {
            collect(domain, onlyFacts, found);
        }
        return found;
    }

    private void collect(Domain domain, boolean onlyFacts, List<Value.Function> found) {
        for (int position = 0; position < domain.size(); position++) {
            if (!onlyFacts || atoms.isFact(domain.atom(position))) {
                found.add(value(domain.atom(position)));
            }
        }
    }

    /** The values that every answer shows. */
    public List<Value> shownFacts() {
        List<Value> values = new ArrayList<>();
        forEachShown(true, (term, atom) -> values.add(terms.value(term)));
        return values;
    }

    /** The values that some answers may show. None occurs twice, or among {@link #shownFacts()}. */
    public List<Output> outputs() {
        List<Output> outputs = new ArrayList<>();
        forEachShown(false, (term, atom) -> outputs.add(new Output(terms.value(term), atom)));
        return outputs;
    }

    /** The values of {@code #show} statements with a term; the atom is {@link #FACT} for one that is always shown. */
    List<Output> shownTerms() {
        List<Output> outputs = new ArrayList<>();
        for (int index = 0; index < shownTerms.size(); index++) {
            outputs.add(new Output(terms.value(shownTerms.key(index)), termConditions.get(index)));
        }
        return outputs;
    }

    Shown shown() {
        return shown;
    }

    private interface ShownVisitor {
        void visit(int term, int atom);
    }

    private void forEachShown(boolean certain, ShownVisitor visitor) {
        for (Domain domain : atoms.domains()) {
            int size = isShown(domain) ? domain.size() : 0;
            for (int position = 0; position < size; position++) {
                int atom = domain.atom(position);
                if (atoms.isFact(atom) == certain && shownTerms.find(atom) == TupleTable.ABSENT) {
                    visitor.visit(atom, atoms.literal(atom));
                }
            }
        }
        for (int index = 0; index < shownTerms.size(); index++) {
            if ((termConditions.get(index) == FACT) == certain) {
                visitor.visit(shownTerms.key(index), termConditions.get(index));
            }
        }
    }

    private boolean isShown(Domain domain) {
        return !domain.isInternal() && shown.includes(terms.signature(domain.symbol()));
    }

    /**
     * The true cost for one that the search reports. They differ where decimal weights were scaled to integers.
     *
     * @param level an index into the program's {@link GroundProgram#costLevels() cost levels}
     */
    public BigDecimal cost(int level, long scaled) {
        int scale = objective.scale(program.costLevels().get(level).priority());
        return Arithmetic.toDecimal(Scaling.toValue(scaled, scale));
    }

    private Value.Function value(int atom) {
        return (Value.Function) terms.value(atom);
    }
}
