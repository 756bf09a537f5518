package org.chalkspace.simulations.site;

import java.time.Instant;
import java.time.ZonedDateTime;

/** The simulated time that a scenario covers. The zone of its start is that of each KP that names none. */
public record Span(ZonedDateTime start, Instant end) {}
