/**
 * The values of a board, and the {@code Client} that reads and writes one. This package is the
 * module's public API; its subpackages are internal.
 */
@NullMarked
package org.chalkspace.protocol;

import org.jspecify.annotations.NullMarked;
