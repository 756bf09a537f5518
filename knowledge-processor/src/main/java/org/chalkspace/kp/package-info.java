/** Runs a knowledge processor from Java. This package is the module's public API; its subpackages are internal. */
@NullMarked
package org.chalkspace.kp;

import org.jspecify.annotations.NullMarked;
