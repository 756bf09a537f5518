package org.chalkspace.protocol.secured;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.client.ResumingClient;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Opener;
import org.chalkspace.protocol.seal.Sealer;

/** Checks and opens all that a signing client reads, and keeps sealed triples out of all that it sends. */
public final class SecuredClient implements Client {
    private final ResumingClient inner;
    private final Directory directory;
    private final Reader reader;
    private final Sealer sealer;
    private final Postbox postbox;

    private SecuredClient(ResumingClient inner, Credentials credentials) {
        this.inner = inner;
        directory = new Directory(credentials);
        reader = new Reader(inner.identity(), directory, inner.url().space(), inner::space);
        sealer = new Sealer(credentials, inner.url().space());
        postbox = new Postbox(directory, reader, sealer, inner.identity());
    }

    /** Returns once the client knows the space's certificates. */
    public static Client over(ResumingClient inner) {
        try {
            var client =
                    new SecuredClient(inner, requireNonNull(inner.identity().credentials()));
            // The first subscription, so that after any reconnection a certificate comes before what it signed.
            inner.subscribe(Postbox.patterns(), Detail.SUMMARY, client.postbox);
            inner.sync();
            return client;
        } catch (RuntimeException e) {
            inner.close();
            throw e;
        }
    }

    public Directory directory() {
        return directory;
    }

    public Sealer sealer() {
        return sealer;
    }

    /** The caller's own envelopes that hold a triple, as of the last change that this client was told. */
    public List<Envelope> ownEnvelopes(Triple triple, boolean held) {
        return postbox.own(triple, held);
    }

    Postbox postbox() {
        return postbox;
    }

    Opener opener() {
        return reader.opener();
    }

    @Override
    public SpaceUrl url() {
        return inner.url();
    }

    @Override
    public Identity identity() {
        return inner.identity();
    }

    @Override
    public CompletableFuture<Outcome> submit(Transaction transaction) {
        return inner.submit(outgoing(transaction));
    }

    @Override
    public Outcome commit(Transaction transaction) {
        return inner.commit(outgoing(transaction));
    }

    private Transaction outgoing(Transaction transaction) {
        Transaction.Builder builder = transaction.rebuilder().addAll(postbox.conceal(transaction.operations()));
        Guard guard = transaction.guard();
        if (guard != null) {
            builder.guard(new Guard(guard.version(), new Wanted(guard.patterns()).withMail(), guard.turn()));
        }
        return builder.build();
    }

    @Override
    public Snapshot read(Set<Pattern> patterns, Detail detail) {
        return new Reading(reader, new Wanted(patterns))
                .snapshot(inner.read(new Wanted(discreet(patterns)).withMail(), detail));
    }

    /** A pattern that matches a sealed triple would tell the node its terms, so the node is asked for more. */
    private Set<Pattern> discreet(Set<Pattern> patterns) {
        List<Assertion> sealed = postbox.contents();
        return patterns.stream()
                .map(pattern -> sealed.stream().anyMatch(each -> pattern.matches(each.triple()))
                        ? new Pattern(null, pattern.predicate(), null)
                        : pattern)
                .collect(toSet());
    }

    @Override
    public Subscription subscribe(Set<Pattern> patterns, Detail detail, Subscription.Listener listener) {
        return new CheckedSubscription(inner, reader, new Wanted(patterns), detail, listener);
    }

    @Override
    public long sync() {
        return inner.sync();
    }

    @Override
    public Lease lease(Duration length, Lease.Listener listener) {
        return inner.lease(length, listener);
    }

    @Override
    public Status status() {
        return inner.status();
    }

    @Override
    public Prefixes prefixes() {
        return inner.prefixes();
    }

    @Override
    public void close() {
        inner.close();
    }
}
