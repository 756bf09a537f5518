package org.chalkspace.solver.pipeline;

import java.util.List;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Prefixes;

/**
 * What a printer needs to know before the first answer.
 *
 * @param queries the atoms whose instances are shown, if the program has a query
 * @param widest the most arguments that a shown atom can have
 */
public record Subject(Prefixes prefixes, List<Atom> queries, int widest) {}
