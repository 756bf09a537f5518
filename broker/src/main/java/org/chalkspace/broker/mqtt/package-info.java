/** The node's MQTT 3.1.1 and 5 endpoint, on Vert.x: our own clients' frames, and the plain topics. Internal. */
@NullMarked
package org.chalkspace.broker.mqtt;

import org.jspecify.annotations.NullMarked;
