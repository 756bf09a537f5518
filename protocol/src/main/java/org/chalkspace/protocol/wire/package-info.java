/** The binary form of values, and the messages that a client and a node exchange in it. Internal. */
@NullMarked
package org.chalkspace.protocol.wire;

import org.jspecify.annotations.NullMarked;
