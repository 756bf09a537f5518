package org.chalkspace.protocol.seal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Curve;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.identity.Recent;
import org.chalkspace.protocol.wire.MalformedException;

/** Finds the content keys that were wrapped for one private key. Thread-safe. */
final class Receiver {
    private static final int SENDERS_KEPT = 4_096;

    private final ECPrivateKeyParameters key;
    private final byte[] name;
    private final Map<ByteBuffer, byte[]> wrappingKeys = Collections.synchronizedMap(new Recent<>(SENDERS_KEPT));

    Receiver(Credentials credentials) {
        key = Curve.privateKey(credentials);
        name = Digests.keyIdentifier(credentials.certificate().x509().getPublicKey());
    }

    Optional<byte[]> contentKey(Cms message) {
        for (Cms.Address address : message.addresses()) {
            boolean named = Arrays.equals(address.name(), name);
            if (named || Arrays.equals(address.name(), Cms.nobody())) {
                Optional<byte[]> contentKey = Ciphers.unwrap(wrappingKey(address.sender()), address.wrappedKey());
                if (contentKey.isPresent()) {
                    return contentKey;
                }
                if (named) {
                    throw new MalformedException("it has been altered");
                }
            }
        }
        return Optional.empty();
    }

    /** The content of a message in DER, if it is for this key. */
    Optional<byte[]> open(byte[] der) {
        Cms message = Cms.decode(der);
        return contentKey(message).map(message::open);
    }

    /** A point that is not on the curve is refused as it is decoded. */
    private byte[] wrappingKey(byte[] sender) {
        return wrappingKeys.computeIfAbsent(
                ByteBuffer.wrap(sender),
                unused -> Agreement.wrappingKey(
                        key, new ECPublicKeyParameters(Curve.P256.getCurve().decodePoint(sender), Curve.P256)));
    }
}
