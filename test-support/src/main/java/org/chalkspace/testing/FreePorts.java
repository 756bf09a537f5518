package org.chalkspace.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Ports that must be known before their servers start. They lie below those that the system hands out by itself. */
public final class FreePorts {
    private static final int LOWEST = 12_000;
    private static final int COUNT = 20_000;

    private static int offset = ThreadLocalRandom.current().nextInt(COUNT);

    private FreePorts() {}

    public static synchronized int next() {
        for (int tries = 0; tries < COUNT; tries++) {
            offset = (offset + 1) % COUNT;
            try (var probe = new ServerSocket(LOWEST + offset, 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (IOException taken) {
                // Try the next.
            }
        }
        throw new IllegalStateException("no port is free");
    }
}
