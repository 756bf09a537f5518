package org.chalkspace.solver.syntax;

/** A bound on an aggregate, which always stands on the left: {@code 2 <= {...}} is kept as {@code >= 2}. */
public record Guard(Relation relation, Term term) {}
