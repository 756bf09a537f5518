package org.chalkspace.protocol.signature;

import java.math.BigInteger;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.util.BigIntegers;
import org.chalkspace.protocol.identity.Curve;

/** ECDSA on P-256, with r and s as 32 bytes each. Of the two values of s that verify, only the lower is allowed. */
final class Ecdsa {
    private static final BigInteger ORDER = Curve.P256.getN();
    private static final BigInteger HIGHEST_S = ORDER.shiftRight(1);
    private static final int HALF = 32;

    private Ecdsa() {}

    /** The nonce is that of RFC 6979, so a device's poor randomness cannot give its key away. */
    static byte[] sign(ECPrivateKeyParameters key, byte[] digest) {
        var signer = new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest()));
        signer.init(true, key);
        BigInteger[] pair = signer.generateSignature(digest);
        byte[] signature = new byte[2 * HALF];
        BigIntegers.asUnsignedByteArray(pair[0], signature, 0, HALF);
        BigIntegers.asUnsignedByteArray(pair[1].min(ORDER.subtract(pair[1])), signature, HALF, HALF);
        return signature;
    }

    static boolean verifies(ECPublicKeyParameters key, byte[] digest, byte[] signature) {
        if (signature.length != 2 * HALF) {
            return false;
        }
        var s = new BigInteger(1, signature, HALF, HALF);
        var verifier = new ECDSASigner();
        verifier.init(false, key);
        return s.compareTo(HIGHEST_S) <= 0
                && verifier.verifySignature(digest, new BigInteger(1, signature, 0, HALF), s);
    }
}
