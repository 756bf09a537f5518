/** The result of a check, as data. */
@NullMarked
package org.chalkspace.kp.check.report;

import org.jspecify.annotations.NullMarked;
