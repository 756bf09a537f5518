/**
 * The node's HTTP endpoint. {@link org.chalkspace.broker.http.HttpFront} keeps other sites out, and each set of
 * {@link org.chalkspace.broker.http.Routes} answers its own paths. Internal.
 */
@NullMarked
package org.chalkspace.broker.http;

import org.jspecify.annotations.NullMarked;
