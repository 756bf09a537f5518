package org.chalkspace.console.solve;

import java.util.function.BooleanSupplier;

/** A request's work, which runs off the event loop. */
interface Job {
    /** What the ground program of one job may take: a sixth of the heap, at some 640 bytes an atom. */
    long ATOMS = Math.min(Runtime.getRuntime().maxMemory() / 6 / 640, 1_000_000);

    String JSON = "application/json";

    String mediaType();

    /** Gives the body of the reply. {@code abandoned} tells that nobody waits for it any more. */
    String run(byte[] program, BooleanSupplier abandoned);
}
