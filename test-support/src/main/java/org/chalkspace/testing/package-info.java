/** What the tests of several modules share. It is not part of the product. */
@NullMarked
package org.chalkspace.testing;

import org.jspecify.annotations.NullMarked;
