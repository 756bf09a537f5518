/** The node's HTTP endpoint. Internal. */
@NullMarked
package org.chalkspace.broker.http;

import org.jspecify.annotations.NullMarked;
