/** Keeps a copy of one space's chosen assertions in another, as a client of both. Internal. */
@NullMarked
package org.chalkspace.broker.link;

import org.jspecify.annotations.NullMarked;
