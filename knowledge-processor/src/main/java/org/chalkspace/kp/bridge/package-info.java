/**
 * Joins someone else's MQTT broker to a space. {@code Devices} turns what devices say into triples, {@code Dispatcher}
 * turns triples into commands, and {@code Discovery} shows results in Home Assistant. {@code Relay} drives those three
 * on one thread, which {@code Bridge} feeds from the space and from an {@code Uplink} to the broker.
 */
@NullMarked
package org.chalkspace.kp.bridge;

import org.jspecify.annotations.NullMarked;
