package org.chalkspace.kp.bridge;

import java.util.concurrent.CompletableFuture;

/** Takes messages for the broker, and sends them in order. It never sends one twice. */
interface Outlet {

    /** Completes once the message is out, or fails: with a {@code RefusedException} if trying again is of no use. */
    CompletableFuture<Void> publish(String topic, String payload, Delivery delivery);

    boolean isOpen();

    /** How a message travels. */
    enum Delivery {
        /** QoS 0, the only level at which a broker cannot repeat it to a device either. */
        AT_MOST_ONCE,
        ACKNOWLEDGED,
        RETAINED
    }
}
