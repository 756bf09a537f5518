package org.chalkspace.kp.step;

import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;
import org.chalkspace.kp.policy.Hospitality;
import org.chalkspace.kp.policy.Policy;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.kp.source.RuleSource;

/**
 * How a KP is to run.
 *
 * @param clock gives {@code now/1}, and with its zone {@code clock/3}
 * @param timeLimit bounds a step's search, and its turn
 * @param longestChain how many steps in a row may answer the KP's own writes before it is slowed
 * @param log takes each message for the operator
 */
public record Settings(
        RuleSource<Rulebook> rules,
        RuleSource<Policy> policy,
        Hospitality hospitality,
        Duration lease,
        Clock clock,
        Duration timeLimit,
        int longestChain,
        Consumer<String> log) {}
