/**
 * A space as its clients meet it: admitting writes, turns, leases and subscriptions. All of it runs on the node's one
 * event loop, so nothing here is locked, and nothing here may block. It knows nothing of MQTT. Internal.
 */
@NullMarked
package org.chalkspace.broker.space;

import org.jspecify.annotations.NullMarked;
