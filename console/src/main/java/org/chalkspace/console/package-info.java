/** The console: pages for a browser, and the routes that they ask. Internal. */
@NullMarked
package org.chalkspace.console;

import org.jspecify.annotations.NullMarked;
