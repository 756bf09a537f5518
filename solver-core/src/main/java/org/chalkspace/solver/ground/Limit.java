package org.chalkspace.solver.ground;

import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Relation;

/** A guard whose term has a value. */
record Limit(Relation relation, Value bound) {}
