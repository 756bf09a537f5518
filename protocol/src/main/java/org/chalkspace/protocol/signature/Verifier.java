package org.chalkspace.protocol.signature;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Curve;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.identity.Recent;
import org.chalkspace.protocol.identity.Trust;
import org.chalkspace.protocol.provenance.Route;
import org.jspecify.annotations.Nullable;

/** Checks the signatures of assertions. Each root is verified once, however many assertions lead to it. Thread-safe. */
public final class Verifier {
    private static final int ROOTS_KEPT = 16_384;
    private static final int KEYS_KEPT = 1_024;

    private final Trust trust;
    private final Function<String, Optional<Certificate>> certificates;
    private final Map<ByteBuffer, Boolean> roots = Collections.synchronizedMap(new Recent<>(ROOTS_KEPT));
    private final Map<Certificate, ECPublicKeyParameters> keys = Collections.synchronizedMap(new Recent<>(KEYS_KEPT));

    /** Takes a way to find a certificate by its fingerprint. */
    public Verifier(Trust trust, Function<String, Optional<Certificate>> certificates) {
        this.trust = trust;
        this.certificates = certificates;
    }

    /**
     * Why an assertion is not to be believed, if it is not.
     *
     * @param space its name and id, as a {@link Route#hop}
     */
    public Optional<String> objection(Assertion assertion, String space) {
        return objection(assertion, space, null);
    }

    /** Why a transaction is not its sender's own, signed for this very request, if it is not. */
    public Optional<String> objection(Transaction transaction, Party sender, String space, Occasion occasion) {
        for (Operation operation : transaction.operations()) {
            Assertion assertion = Content.of(operation, sender);
            Optional<String> objection = assertion == null ? Optional.empty() : objection(assertion, space, occasion);
            if (objection.isPresent()) {
                return objection;
            }
        }
        return Optional.empty();
    }

    private Optional<String> objection(Assertion assertion, String space, @Nullable Occasion occasion) {
        Signature signature = assertion.signature();
        if (signature == null) {
            return Optional.of("it is not signed");
        }
        Stamp stamp;
        try {
            stamp = Stamp.decode(signature);
        } catch (IllegalArgumentException e) {
            return Optional.of("its signature is damaged");
        }
        if (occasion != null && !stamp.heading().occasion().equals(occasion)) {
            return Optional.of("its signature was made for another request");
        }
        Certificate signer = certificates.apply(stamp.heading().signer()).orElse(null);
        if (signer == null || !signer.hasP256Key()) {
            return Optional.of("its signer's certificate is unknown");
        }
        if (!trust.stoodAt(signer, assertion.time())) {
            return Optional.of(signer + " was not valid when it was written");
        }
        if (!speaksFor(signer, stamp.heading().voice(), assertion)) {
            return Optional.of(signer.name() + " signed it, and cannot speak for its owner");
        }
        return verifies(signer, stamp, stamp.heading().digest(space, stamp.root(Content.encode(assertion))))
                ? Optional.empty()
                : Optional.of("its signature does not match: it was altered, or was signed for another space");
    }

    /** Whether a steward signed a verified assertion as its owner. */
    public boolean isStewardsOwn(Assertion assertion) {
        Heading heading = Stamp.decode(requireNonNull(assertion.signature())).heading();
        return heading.voice() == Voice.OWNER
                && certificates
                        .apply(heading.signer())
                        .filter(Certificate::isSteward)
                        .isPresent();
    }

    private static boolean speaksFor(Certificate signer, Voice voice, Assertion assertion) {
        return switch (voice) {
            case OWNER ->
                signer.party().equals(assertion.owner()) && assertion.route().isEmpty();
            case ATTESTED -> signer.isSteward();
            case RELAYED -> signer.isSteward() && assertion.owner().name().contains("@");
        };
    }

    private boolean verifies(Certificate signer, Stamp stamp, byte[] digest) {
        ByteBuffer signedRoot = ByteBuffer.wrap(Digests.sha256(digest, stamp.ecdsa()));
        if (roots.get(signedRoot) == null) {
            if (!Ecdsa.verifies(keys.computeIfAbsent(signer, Curve::publicKey), digest, stamp.ecdsa())) {
                return false;
            }
            roots.put(signedRoot, true);
        }
        return true;
    }
}
