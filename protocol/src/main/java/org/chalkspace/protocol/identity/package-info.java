/**
 * Who is who in a secured space: its certificate authority, the files that it issues, and TLS. Reading and checking need
 * the JDK alone; only issuing loads Bouncy Castle.
 */
@NullMarked
package org.chalkspace.protocol.identity;

import org.jspecify.annotations.NullMarked;
