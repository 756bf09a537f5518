/** What a secured node adds: TLS, the check on each certificate and signature, and the directory on each board. */
@NullMarked
package org.chalkspace.broker.secured;

import org.jspecify.annotations.NullMarked;
