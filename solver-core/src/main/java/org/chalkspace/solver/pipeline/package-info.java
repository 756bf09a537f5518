/** Joins the stages: from a parsed program and a question to answers, under a time limit. */
@NullMarked
package org.chalkspace.solver.pipeline;

import org.jspecify.annotations.NullMarked;
