/** The external atoms that need no plugin. They only compute, in bounded time, so untrusted rules may call them. */
@NullMarked
package org.chalkspace.solver.builtin;

import org.jspecify.annotations.NullMarked;
