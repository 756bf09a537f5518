/**
 * Runs a jar or a Python file in a child process, so that a plugin that hangs, exits or prints cannot harm the solver.
 * {@code ChildPlugin} is the solver's side. {@code JarHost} and the resource {@code host.py} are the child's, and {@code
 * Frame} describes what passes between them.
 */
@NullMarked
package org.chalkspace.solver.plugin;

import org.jspecify.annotations.NullMarked;
