package org.chalkspace.broker.state;

import java.time.Duration;
import java.util.UUID;

/** Who has the lease on a KP's name. When it runs out is not state: the node that serves the space keeps that time. */
public record Grant(long token, UUID session, Duration length) {}
