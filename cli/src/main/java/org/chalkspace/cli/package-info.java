/** The {@code chalk} command: options, wiring and printing. Its classes are internal. */
@NullMarked
package org.chalkspace.cli;

import org.jspecify.annotations.NullMarked;
