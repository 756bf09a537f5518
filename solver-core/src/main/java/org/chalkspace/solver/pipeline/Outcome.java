package org.chalkspace.solver.pipeline;

import java.util.Map;
import org.chalkspace.solver.Result;

/** The result of a {@link Run}, and its statistics by name. */
public record Outcome(Result result, Map<String, Number> statistics) {}
