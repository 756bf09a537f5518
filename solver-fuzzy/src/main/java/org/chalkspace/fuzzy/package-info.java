/**
 * Fuzzy Answer Set Programming. The module has no API of its own: {@code solver-core} finds it as a service.
 *
 * <p>{@code translate} has the crisp grounders make the ground rules, {@code ground} holds those and their fixpoints,
 * {@code search} takes what a fixpoint cannot decide to Z3, and {@code solve} joins them.
 */
@NullMarked
package org.chalkspace.fuzzy;

import org.jspecify.annotations.NullMarked;
