package org.chalkspace.solver.ground;

import java.util.BitSet;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;

/** Writes the instances of rules that have atoms in their heads, and defines those atoms. */
final class Conclusions {
    private final TermTable terms;
    private final Atoms atoms;
    private final GroundProgram.Builder program;
    private final Monitor monitor;
    private final IntList head = new IntList();
    private final BitSet released = new BitSet(0);

    Conclusions(TermTable terms, Atoms atoms, GroundProgram.Builder program, Monitor monitor) {
        this.terms = terms;
        this.atoms = atoms;
        this.program = program;
        this.monitor = monitor;
    }

    /** Adds a choice of the atoms, or their disjunction; that of one is a normal rule, and of none a constraint. */
    void rule(GroundProgram.Head kind, int[] headAtoms, IntList body) {
        for (int atom : headAtoms) {
            if (atoms.isFact(atom)) {
                monitor.countRepeat();
                return;
            }
        }
        if (body.isEmpty() && kind == GroundProgram.Head.DISJUNCTION && isOneAtom(headAtoms)) {
            atoms.defineFact(headAtoms[0]);
            return;
        }
        head.clear();
        for (int atom : headAtoms) {
            head.add(atoms.define(atom));
        }
        if (head.size() > 1) {
            head.sortDistinct();
        }
        monitor.countInstance();
        program.rule(kind, head.array(), head.size(), body.array(), body.size());
    }

    private static boolean isOneAtom(int[] headAtoms) {
        for (int atom : headAtoms) {
            if (atom != headAtoms[0]) {
                return false;
            }
        }
        return headAtoms.length > 0;
    }

    void external(int atom, int value, Span place) {
        String word = terms.value(value).toString();
        GroundProgram.External truth = switch (word) {
            case "true" -> GroundProgram.External.TRUE;
            case "free" -> GroundProgram.External.FREE;
            case "false", "release" -> GroundProgram.External.FALSE;
            default -> null;
        };
        if (truth == null) {
            if (monitor.isFirstWarning(place)) {
                monitor.warn(place, word + " is no value for an external atom", "Write true, false, free or release.");
            }
        } else if (!atoms.isFact(atom)) {
            int number = atoms.define(atom);
            if (!released.get(number)) {
                program.external(number, truth);
                released.set(number, word.equals("release"));
            }
        }
    }
}
