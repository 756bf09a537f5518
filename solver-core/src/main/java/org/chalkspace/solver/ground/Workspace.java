package org.chalkspace.solver.ground;

import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.term.TermTable;

/** What the parts of one grounding share. */
final class Workspace {
    final TermTable terms = new TermTable();
    final GroundProgram.Builder program = GroundProgram.builder();
    final Monitor monitor;
    final Operations operations;
    final Atoms atoms;
    final Formulas formulas;
    final Conclusions conclusions;
    final Objective objective;
    final Calls calls;

    /** The terms of {@code #show}, with their conditions. */
    final Cases shownTerms;

    Workspace(GroundOptions options, Monitor monitor) {
        this.monitor = monitor;
        calls = new Calls(this, options.warnings());
        operations = new Operations(terms, options.comparisons(), monitor);
        atoms = new Atoms(terms, program, monitor);
        formulas = new Formulas(terms, atoms, program, monitor);
        objective = new Objective(terms, formulas, program, monitor);
        shownTerms = new Cases(monitor);
        conclusions = new Conclusions(terms, atoms, program, monitor);
    }
}
