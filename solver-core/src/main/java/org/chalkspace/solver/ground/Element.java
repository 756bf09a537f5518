package org.chalkspace.solver.ground;

import java.util.List;
import org.chalkspace.solver.syntax.Span;

/** A term for each solution of a condition: the tuple of an aggregate, or the atom of a disjunction. */
record Element(Pattern.Compound term, List<Goal> condition, Span place) {}
