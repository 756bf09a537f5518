package org.chalkspace.protocol.seal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.cms.KeyAgreeRecipientIdentifier;
import org.bouncycastle.asn1.cms.KeyAgreeRecipientInfo;
import org.bouncycastle.asn1.cms.OriginatorIdentifierOrKey;
import org.bouncycastle.asn1.cms.OriginatorPublicKey;
import org.bouncycastle.asn1.cms.RecipientEncryptedKey;
import org.bouncycastle.asn1.cms.RecipientInfo;
import org.bouncycastle.asn1.cms.RecipientKeyIdentifier;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.generators.ECKeyPairGenerator;
import org.bouncycastle.crypto.params.ECKeyGenerationParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Curve;
import org.chalkspace.protocol.identity.Digests;

/** One ephemeral key. It agrees on a wrapping key once with each recipient, for all the envelopes of a transaction. */
final class Sender {
    private final ECPrivateKeyParameters key;
    private final OriginatorIdentifierOrKey originator;
    private final Map<Certificate, byte[]> wrappingKeys = new HashMap<>();

    Sender() {
        var generator = new ECKeyPairGenerator();
        generator.init(new ECKeyGenerationParameters(Curve.P256, Ciphers.RANDOM));
        AsymmetricCipherKeyPair pair = generator.generateKeyPair();
        key = (ECPrivateKeyParameters) pair.getPrivate();
        byte[] point = ((ECPublicKeyParameters) pair.getPublic()).getQ().getEncoded(false);
        originator = new OriginatorIdentifierOrKey(
                new OriginatorPublicKey(new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey), point));
    }

    /**
     * Wraps a content key for one recipient. It is named by its key, not by its certificate, so that a renewal changes
     * nothing. Each gets an entry of its own, since OpenSSL tries only the first key of an entry when it has no name to
     * go by.
     */
    RecipientInfo address(Certificate recipient, boolean hidden, byte[] contentKey) {
        byte[] wrappingKey =
                wrappingKeys.computeIfAbsent(recipient, other -> Agreement.wrappingKey(key, Curve.publicKey(other)));
        byte[] name =
                hidden ? Cms.nobody() : Digests.keyIdentifier(recipient.x509().getPublicKey());
        var wrapped = new RecipientEncryptedKey(
                new KeyAgreeRecipientIdentifier(new RecipientKeyIdentifier(name)),
                new DEROctetString(Ciphers.wrap(wrappingKey, contentKey)));
        return new RecipientInfo(
                new KeyAgreeRecipientInfo(originator, null, Agreement.ALGORITHM, new DERSequence(wrapped)));
    }

    /** Seals some bytes for one recipient, in DER. */
    byte[] seal(byte[] content, Certificate recipient, boolean hidden) {
        byte[] contentKey = Ciphers.random(Ciphers.KEY_BYTES);
        return Cms.seal(content, contentKey, List.of(address(recipient, hidden, contentKey)));
    }
}
