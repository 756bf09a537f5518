package org.chalkspace.broker.secured;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Vertx;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.TrustOptions;
import java.io.UncheckedIOException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.X509KeyManager;
import org.chalkspace.broker.space.Admission;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.identity.Tls;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.signature.Occasion;
import org.chalkspace.protocol.signature.Signer;
import org.chalkspace.protocol.signature.Verifier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides who may use a secured node, and what they may write. It is for use on the event loop. */
public final class Warden implements Admission {
    private static final Logger LOG = LoggerFactory.getLogger(Warden.class);
    private static final long PATROL_MILLIS = 1000;

    private final Credentials credentials;
    private final InstantSource clock;
    private final Hosts hosts;
    private final Registry registry;
    private final Directory directory;
    private final Verifier verifier;
    private final Signer signer;
    private final UUID session = UUID.randomUUID();
    private long attestations;
    private long revocationsChanged;
    private Runnable review = () -> {};

    public Warden(Credentials credentials, InstantSource clock) {
        this.credentials = credentials;
        this.clock = clock;
        hosts = new Hosts(credentials.certificate());
        registry = new Registry(credentials.trust());
        directory = new Directory(credentials);
        verifier = new Verifier(credentials.trust(), directory::withFingerprint);
        signer = new Signer(credentials);
    }

    /** Puts spaces that are about to serve under a warden. With none, it refuses those that have had one. */
    public static void guard(List<Space> spaces, @Nullable Warden warden) {
        for (Space space : spaces) {
            if (warden != null) {
                space.admitBy(warden);
                warden.registry.follow(space, () -> warden.review.run());
                warden.registry.enrol(space, warden.credentials.certificate());
                space.standing().whenServing(() -> warden.registry.enrol(space, warden.credentials.certificate()));
            } else if (Registry.hasServed(space)) {
                throw new RefusedException(
                        "the space " + space.name() + " is secured, and would be open to anyone without --id DIR/NAME");
            }
        }
        if (warden != null) {
            warden.credentials.requireValid(Instant.now());
            warden.readRevocations();
        }
    }

    public Hosts hosts() {
        return hosts;
    }

    /** Makes a server speak only TLS, and only to those whom the authority has certified. */
    public void secure(NetServerOptions options) {
        options.setSsl(true)
                .setKeyCertOptions(KeyCertOptions.wrap((X509KeyManager) Tls.keyManager(credentials)))
                .setTrustOptions(TrustOptions.wrap(Tls.trustManager(credentials, Tls.Clients.CERTIFIED)))
                .setClientAuth(ClientAuth.REQUIRED)
                .setEnabledSecureTransportProtocols(Set.copyOf(Tls.PROTOCOLS));
    }

    /** Has the open connections reviewed after each revocation, and as time passes. */
    public void patrol(Vertx vertx, Runnable reviewConnections) {
        review = reviewConnections;
        vertx.setPeriodic(PATROL_MILLIS, timer -> {
            readRevocations();
            review.run();
        });
    }

    /** The client at the other end. It has yet to pass {@link #objection}. */
    public static Identity identify(SSLSession session) {
        try {
            return Identity.holderOf(Certificate.of((X509Certificate) session.getPeerCertificates()[0]));
        } catch (SSLPeerUnverifiedException e) {
            throw new RefusedException("a secured space needs a certificate", e);
        }
    }

    /** Why a client may not use the node now, if it may not. */
    public Optional<String> objection(Identity client) {
        return credentials.trust().objection(certificate(client), clock.instant());
    }

    public boolean isRevoked(Identity client) {
        return credentials.trust().isRevoked(certificate(client));
    }

    @Override
    public void welcome(Space space, Identity client) {
        directory.add(certificate(client));
        registry.enrol(space, certificate(client));
    }

    @Override
    public Transaction admit(Space space, Identity writer, Command.@Nullable RequestId request, Transaction sent) {
        objection(writer).ifPresent(Warden::refuse);
        registry.enrol(space, certificate(writer));
        String place = Route.hop(space.name(), space.view().id());
        Transaction transaction =
                sent.rebuilder().addAll(screen(sent.operations(), writer)).build();
        if (request == null) {
            return signer.attest(transaction, writer.party(), place, new Occasion(session, ++attestations));
        }
        verifier.objection(transaction, writer.party(), place, new Occasion(request.session(), request.call()))
                .ifPresent(reason -> refuse("a write was refused, because " + reason));
        return transaction;
    }

    /** Takes out what concerns the directory, which only the node writes. */
    private List<Operation> screen(List<Operation> operations, Identity writer) {
        List<Operation> kept = new ArrayList<>();
        for (Operation operation : operations) {
            Term predicate = Footprint.reach(operation).predicate();
            if (operation instanceof Operation.Asserting asserting
                    && asserting.attributes().lineage() != null
                    && !writer.isSteward()) {
                refuse("only a steward can say where a result came from");
            }
            if (!Directory.CERTIFICATE.equals(predicate) && !Directory.REVOCATIONS.equals(predicate)) {
                kept.add(operation);
            } else if (operation instanceof Operation.Asserting asserting) {
                revoke(asserting.triple(), writer);
            }
        }
        return kept;
    }

    private void revoke(Triple entry, Identity writer) {
        if (!entry.predicate().equals(Directory.REVOCATIONS) || !writer.isSteward()) {
            refuse("only the node writes chalk:certificate, and only a steward chalk:revocations");
        }
        try {
            registry.revoke(Binary.bytes(entry.object()));
        } catch (IllegalArgumentException e) {
            throw new RefusedException("a revocation list must be DER, as xsd:base64Binary", e);
        }
    }

    /** Takes in the {@code ca.crl} beside the node's certificate whenever it changes. */
    private void readRevocations() {
        long changed = credentials
                .folder()
                .resolve(Authority.REVOCATIONS_FILE)
                .toFile()
                .lastModified();
        if (changed != revocationsChanged) {
            revocationsChanged = changed;
            try {
                credentials.trust().learnFrom(credentials.folder()).ifPresent(registry::revoke);
            } catch (RefusedException | UncheckedIOException e) {
                LOG.warn("cannot read the revocations: {}", e.getMessage());
            }
        }
    }

    private static Certificate certificate(Identity client) {
        return requireNonNull(client.certificate());
    }

    private static void refuse(String reason) {
        throw new RefusedException(reason);
    }
}
