/**
 * Puts real node processes under faults and under load. The fault test records what its clients saw, and checks that
 * against a model. Internal.
 */
@NullMarked
package org.chalkspace.simulations.faults;

import org.jspecify.annotations.NullMarked;
