/** The indexed assertions of a space, as immutable versions that any thread can read. Internal. */
@NullMarked
package org.chalkspace.broker.store;

import org.jspecify.annotations.NullMarked;
