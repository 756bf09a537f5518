/** Makes commands durable and ordered with Apache Ratis, one Raft group for each space, and owns the data folder. Internal. */
@NullMarked
package org.chalkspace.broker.log;

import org.jspecify.annotations.NullMarked;
