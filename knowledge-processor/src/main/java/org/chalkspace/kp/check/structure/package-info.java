/** The checks that need no board: metarules over the reified sets. */
@NullMarked
package org.chalkspace.kp.check.structure;

import org.jspecify.annotations.NullMarked;
