/**
 * The benchmark. {@link org.chalkspace.simulations.bench.Benchmark} runs each chosen {@code Part}, which measures real
 * processes and its peer in turn, checks the answers, and adds {@code Row}s to the {@code Results}.
 */
@NullMarked
package org.chalkspace.simulations.bench;

import org.jspecify.annotations.NullMarked;
