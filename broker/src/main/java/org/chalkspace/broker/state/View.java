package org.chalkspace.broker.state;

import java.util.Map;
import org.chalkspace.broker.store.Board;

/**
 * A space as readers see it between two commands. It is immutable.
 *
 * @param id empty until the space is founded
 */
public record View(String id, long version, Board board, Map<String, Grant> leases, Map<String, String> prefixes) {}
