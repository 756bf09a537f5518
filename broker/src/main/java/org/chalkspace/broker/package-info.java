/**
 * Runs a {@link org.chalkspace.broker.Node} or a link between two spaces in this process. This package is the module's
 * public API; its subpackages are internal.
 *
 * <p>A write passes through {@code mqtt}, {@code space}, {@code log}, {@code state} and {@code store}, and its change
 * goes back out through {@code space} and {@code mqtt}.
 */
@NullMarked
package org.chalkspace.broker;

import org.jspecify.annotations.NullMarked;
