package org.chalkspace.protocol.identity;

import java.security.interfaces.ECPublicKey;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.chalkspace.protocol.RefusedException;

/** P-256 in Bouncy Castle's own terms. It is several times as fast as that of Java 17. */
public final class Curve {
    public static final ECDomainParameters P256 = new ECDomainParameters(CustomNamedCurves.getByName("secp256r1"));

    private Curve() {}

    public static ECPrivateKeyParameters privateKey(Credentials credentials) {
        return new ECPrivateKeyParameters(credentials.key().getS(), P256);
    }

    /** Keep the result: it gathers tables that make its later uses faster. */
    public static ECPublicKeyParameters publicKey(Certificate certificate) {
        if (!certificate.hasP256Key()) {
            throw new RefusedException(certificate + " is not for a P-256 key");
        }
        var point = ((ECPublicKey) certificate.x509().getPublicKey()).getW();
        return new ECPublicKeyParameters(P256.getCurve().createPoint(point.getAffineX(), point.getAffineY()), P256);
    }
}
