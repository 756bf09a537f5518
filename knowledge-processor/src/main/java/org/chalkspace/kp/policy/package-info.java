/**
 * What a KP lets in. The {@code Referee} runs the policy, and so decides which assertions count and which foreign rule
 * sets are imported. Each such set becomes a {@code Guest}, with predicates of its own; {@code Guests} puts those in
 * quarantine that break the policy or stop the host from working.
 */
@NullMarked
package org.chalkspace.kp.policy;

import org.jspecify.annotations.NullMarked;
