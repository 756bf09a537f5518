/** Takes one step of some rules on a given board, as a new KP would, and writes nothing. Internal. */
@NullMarked
package org.chalkspace.kp.dryrun;

import org.jspecify.annotations.NullMarked;
