/**
 * The console: pages for a browser, and the routes under {@code /-/} that they ask. {@link
 * org.chalkspace.console.Console} lists the routes. Each view reads an immutable board through a {@link
 * org.chalkspace.console.Sight}, off the event loop and only when asked, so no commit does any work for it. Internal.
 */
@NullMarked
package org.chalkspace.console;

import org.jspecify.annotations.NullMarked;
