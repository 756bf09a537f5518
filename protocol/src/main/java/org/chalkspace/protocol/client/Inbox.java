package org.chalkspace.protocol.client;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.wire.Replies;
import org.chalkspace.protocol.wire.Wire;

/** Hands one connection's replies to the calls, subscriptions and lease that they are for. */
final class Inbox implements Replies {
    private final Session session;
    private final Channel channel;
    private final CompletableFuture<String> spaceId = new CompletableFuture<>();
    private final Map<Long, ByteArrayOutputStream> answers = new HashMap<>();
    private List<Assertion> removed = new ArrayList<>();
    private List<Assertion> added = new ArrayList<>();

    Inbox(Session session, Channel channel) {
        this.session = session;
        this.channel = channel;
    }

    /** Completes when the node has welcomed the client, or fails with its refusal. */
    CompletableFuture<String> welcomed() {
        return spaceId;
    }

    @Override
    public void welcome(String id) {
        spaceId.complete(id);
    }

    @Override
    public void refused(long call, String reason) {
        if (call == Wire.CONNECTION) {
            spaceId.completeExceptionally(new RefusedException(reason));
            channel.close(reason);
        }
        answers.remove(call);
        session.finish(call).ifPresent(answer -> answer.completeExceptionally(new RefusedException(reason)));
        session.subscription(call).ifPresent(subscription -> {
            subscription.close();
            subscription.tell(listener -> listener.refused(reason));
        });
    }

    @Override
    public void unknown(long call, String reason) {
        session.finish(call).ifPresent(answer -> answer.completeExceptionally(Session.unknownOutcome(reason)));
    }

    @Override
    public void outcome(long call, Outcome outcome) {
        answer(call, outcome);
    }

    @Override
    public void removed(Assertion assertion) {
        removed.add(assertion);
    }

    @Override
    public void added(Assertion assertion) {
        added.add(assertion);
    }

    @Override
    public void snapshot(long call, long version) {
        var snapshot = new Snapshot(version, takeChange(version, Chain.NONE).added());
        session.subscription(call).ifPresent(subscription -> subscription.snapshot(spaceId.join(), snapshot));
        answer(call, snapshot);
    }

    @Override
    public void resumed(long number) {
        session.subscription(number).ifPresent(ResumingSubscription::resumed);
    }

    @Override
    public void changed(long number, long version, Chain chain) {
        Change change = takeChange(version, chain);
        session.subscription(number).ifPresent(subscription -> subscription.changed(change));
    }

    @Override
    public void patternsChanged(long number, long version, Set<Pattern> patterns) {
        Change difference = takeChange(version, Chain.NONE);
        session.subscription(number).ifPresent(subscription -> subscription.patternsChanged(patterns, difference));
    }

    @Override
    public void reached(long version) {
        for (ResumingSubscription subscription : session.subscriptions()) {
            subscription.reached(version);
        }
    }

    @Override
    public void synced(long call, long version) {
        answer(call, version);
    }

    @Override
    public void leaseHeld(long token, Set<Term.Iri> heldPredicates) {
        session.lease().ifPresent(lease -> lease.held(token, heldPredicates));
    }

    @Override
    public void standBy() {
        session.lease().ifPresent(RenewedLease::standBy);
    }

    @Override
    public void status(long call, Status status) {
        answer(call, status);
    }

    @Override
    public void prefixes(long call, Map<String, String> declared) {
        answer(call, Prefixes.BUILT_IN.with(declared));
    }

    @Override
    public void moved(String node) {
        channel.moveTo(node);
    }

    @Override
    public void answerPart(long call, byte[] bytes) {
        answers.computeIfAbsent(call, unused -> new ByteArrayOutputStream()).writeBytes(bytes);
    }

    @Override
    public void answered(long call, String mediaType, String warning) {
        ByteArrayOutputStream parts = answers.remove(call);
        answer(call, new Answer(mediaType, warning, parts == null ? "" : parts.toString(StandardCharsets.UTF_8)));
    }

    @Override
    public void unanswered(long call, String reason) {
        answers.remove(call);
        session.finish(call).ifPresent(answer -> answer.completeExceptionally(new UnreachableException(reason)));
    }

    private void answer(long call, Object value) {
        session.finish(call).ifPresent(answer -> answer.complete(value));
    }

    private Change takeChange(long version, Chain chain) {
        var change = new Change(version, removed, added, chain);
        removed = new ArrayList<>();
        added = new ArrayList<>();
        return change;
    }
}
