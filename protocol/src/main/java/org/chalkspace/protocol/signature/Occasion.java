package org.chalkspace.protocol.signature;

import java.util.UUID;

/**
 * The one request that a signature is good for. A node applies each request once, so a signature cannot be used again.
 */
public record Occasion(UUID session, long call) {}
