/**
 * The client of a secured space. It leaves out what does not verify, and shows the envelopes that it can open as the
 * assertions that they hold.
 */
@NullMarked
package org.chalkspace.protocol.secured;

import org.jspecify.annotations.NullMarked;
