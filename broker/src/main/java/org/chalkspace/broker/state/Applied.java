package org.chalkspace.broker.state;

import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * What came of one command.
 *
 * @param view the space just after it
 * @param change null if the version did not rise
 */
public record Applied(Outcome outcome, View view, @Nullable Change change) {}
