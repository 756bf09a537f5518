package org.chalkspace.kp.step;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.policy.Guests;
import org.chalkspace.kp.policy.Policy;
import org.chalkspace.kp.policy.Referee;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetWatch;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.kp.source.RuleSource;
import org.chalkspace.kp.step.Health.Trouble;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.jspecify.annotations.Nullable;

/** Follows the policy and the published rule sets, and says what the next step may use. It works on the KP's thread. */
final class Admission implements AutoCloseable {
    private final Client client;
    private final Settings settings;
    private final Replica replica;
    private final Executor thread;
    private final Health health;
    private final Runnable policyChanged;
    private final Guests guests;
    private final RuleSource.Following following;
    private Referee referee;
    private @Nullable Subscription sets;
    private boolean awaitsSets;
    private boolean awaitsPolicy = true;
    private @Nullable String noPolicy;
    private long version;

    Admission(
            Client client, Settings settings, Replica replica, Executor thread, Health health, Runnable policyChanged) {
        this.client = client;
        this.settings = settings;
        this.replica = replica;
        this.thread = thread;
        this.health = health;
        this.policyChanged = policyChanged;
        guests = new Guests(settings.hospitality());
        referee = new Referee(Policy.NONE, replica, settings.clock().getZone());
        following = settings.policy().follow(client, new PolicyEvents());
    }

    /** Until it is, a step would release what the guests hold. */
    boolean isReady() {
        return !awaitsPolicy && !awaitsSets;
    }

    /** The newest version that the policy and the rule sets are known at. */
    long version() {
        return version;
    }

    Referee referee() {
        return referee;
    }

    Guests guests() {
        return guests;
    }

    /** Runs the policy. Returns the guests that may run, or nothing if there is no working policy to ask. */
    Optional<List<Guest>> decide(Instant now, Consumer<Fact> recounted) {
        Optional<String> fault = noPolicy != null
                ? Optional.of(noPolicy)
                : referee.decide(now, recounted)
                        .map(cause -> health.quoting(
                                cause, "it fails on some values, which may be sealed and are not shown"));
        health.set(
                Trouble.NO_POLICY,
                fault.map(cause -> "the policy cannot run, so nothing is written: " + cause).stream()
                        .toList());
        if (fault.isPresent()) {
            return Optional.empty();
        }
        List<Guest> running = guests.running(now);
        health.quarantined(guests.quarantines());
        health.set(
                Trouble.MISSING_SET,
                guests.missing().stream()
                        .map(name -> "the rule set " + name + " is imported, but not published")
                        .toList());
        return Optional.of(running);
    }

    /** When the decisions may next change with no write. */
    Instant nextChange(Instant now) {
        return Collections.min(List.of(referee.nextChange(now), guests.nextChange()));
    }

    private void adopt(Policy policy) {
        referee = new Referee(policy, replica, settings.clock().getZone());
        guests.answerTo(referee);
        if (sets == null
                && (policy.importsSets() || !settings.hospitality().imports().isEmpty())) {
            awaitsSets = true;
            sets = client.subscribe(RuleVocabulary.PATTERNS, Detail.SUMMARY, new SetEvents());
        }
        policyChanged.run();
    }

    @Override
    public void close() {
        following.close();
        if (sets != null) {
            sets.close();
        }
    }

    private final class PolicyEvents implements RuleSource.Listener<Policy> {
        @Override
        public void loaded(Policy policy) {
            thread.execute(() -> {
                awaitsPolicy = false;
                noPolicy = null;
                health.clear(Trouble.BROKEN_POLICY);
                policy.warnings().forEach(warning -> health.note(warning.toString()));
                adopt(policy);
            });
        }

        @Override
        public void broken(String problem) {
            thread.execute(() -> {
                if (awaitsPolicy || noPolicy != null) {
                    awaitsPolicy = false;
                    noPolicy = problem;
                } else {
                    health.set(Trouble.BROKEN_POLICY, "the new policy cannot run, so the old one stays: " + problem);
                }
            });
        }

        @Override
        public void absent(String reason) {
            thread.execute(() -> {
                awaitsPolicy = false;
                noPolicy = reason;
            });
        }

        @Override
        public void reached(long newest) {
            thread.execute(() -> version = Math.max(version, newest));
        }
    }

    private final class SetEvents implements Subscription.Listener {
        private final RuleSetWatch watch = new RuleSetWatch(client.url().space(), name -> true);

        @Override
        public void snapshot(Snapshot snapshot) {
            offer(watch.reset(snapshot), snapshot.version());
        }

        @Override
        public void changed(Change change) {
            offer(watch.apply(change), change.version());
        }

        @Override
        public void refused(String reason) {
            thread.execute(() -> {
                throw new IllegalStateException("the node will not send the rule sets: " + reason);
            });
        }

        @Override
        public void omitted(List<Omission> omissions) {
            thread.execute(() -> health.unverified(Trouble.UNVERIFIED_RULES, omissions));
        }

        private void offer(List<RuleSet> changed, long newest) {
            thread.execute(() -> {
                changed.forEach(guests::offer);
                awaitsSets = false;
                version = Math.max(version, newest);
            });
        }
    }
}
