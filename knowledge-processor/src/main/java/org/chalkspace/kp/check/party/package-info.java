/** What is checked: the rule sets, and the messages that they exchange. */
@NullMarked
package org.chalkspace.kp.check.party;

import org.jspecify.annotations.NullMarked;
