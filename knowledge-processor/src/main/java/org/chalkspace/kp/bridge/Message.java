package org.chalkspace.kp.bridge;

import java.nio.ByteBuffer;

/**
 * A message from the broker.
 *
 * @param stored whether the broker had retained it before the bridge subscribed, so that it may be of any age
 */
record Message(String topic, ByteBuffer payload, boolean stored) {
    boolean isEmpty() {
        return !payload.hasRemaining();
    }
}
