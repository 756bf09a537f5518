/** Benchmarks, each against real processes. */
@NullMarked
package org.chalkspace.simulations.bench;

import org.jspecify.annotations.NullMarked;
