package org.chalkspace.protocol.client;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.wire.Requests;

/** A {@link Session} that a {@link Connector} keeps connected. */
public final class ResumingClient implements Client {
    private final SpaceUrl url;
    private final Identity identity;
    private final Session session = new Session();
    private final Connector connector;

    private ResumingClient(SpaceUrl url, Identity identity, Duration patience) {
        this.url = url;
        this.identity = identity;
        connector = new Connector(url, identity, patience, session);
    }

    public static ResumingClient connect(SpaceUrl url, Identity identity, Duration patience) {
        if (url.secure() != (identity.credentials() != null)) {
            throw new RefusedException(
                    url
                            + (url.secure()
                                    ? " is a secured space: say who you are with --id DIR/NAME"
                                    : " is an open space, where a certificate is of no use: a secured one starts with mqtts://"));
        }
        var client = new ResumingClient(url, identity, patience);
        client.connector.start();
        return client;
    }

    /** The space's name and present id, as a {@link Route#hop}. */
    public String space() {
        return connector.space();
    }

    @Override
    public SpaceUrl url() {
        return url;
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public CompletableFuture<Outcome> submit(Transaction transaction) {
        return session.commit(call -> connector.signed(transaction, call)).handle((outcome, failure) -> {
            if (failure instanceof RefusedException refusal) {
                return new Outcome.Refused(String.valueOf(refusal.getMessage()));
            }
            if (failure != null) {
                throw new CompletionException(failure);
            }
            return (Outcome) outcome;
        });
    }

    @Override
    public Outcome commit(Transaction transaction) {
        return waitFor(() -> submit(transaction));
    }

    @Override
    public Snapshot read(Set<Pattern> patterns, Detail detail) {
        return (Snapshot) ask((out, call) -> out.read(call, patterns, detail));
    }

    @Override
    public Subscription subscribe(Set<Pattern> patterns, Detail detail, Subscription.Listener listener) {
        return session.subscribe(patterns, detail, listener);
    }

    @Override
    public long sync() {
        return (Long) ask(Requests::sync);
    }

    @Override
    public Lease lease(Duration length, Lease.Listener listener) {
        if (!identity.isSteward()) {
            throw new RefusedException("only a steward can hold a lease");
        }
        return RenewedLease.seek(session, length, listener);
    }

    @Override
    public Status status() {
        return (Status) ask(Requests::status);
    }

    @Override
    public Prefixes prefixes() {
        return (Prefixes) ask(Requests::prefixes);
    }

    /** Has the node answer a SPARQL query. {@code accept} chooses the format, as HTTP's header does. */
    public Answer query(String text, String accept) {
        return (Answer) ask((out, call) -> out.query(call, text, accept));
    }

    @Override
    public void close() {
        session.lease().ifPresent(Lease::close);
        session.close();
        connector.close();
    }

    private Object ask(BiConsumer<Requests, Long> request) {
        return waitFor(() -> session.call(request));
    }

    private <T> T waitFor(Supplier<CompletableFuture<T>> call) {
        if (connector.isDelivering()) {
            throw new IllegalStateException("a listener cannot wait for its own client's answers; use submit");
        }
        try {
            return call.get().get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnreachableException("interrupted while waiting for " + url, e);
        }
    }
}
