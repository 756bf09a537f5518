package org.chalkspace.protocol.seal;

import org.bouncycastle.asn1.cms.ecc.ECCCMSSharedInfo;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.crypto.agreement.ECDHBasicAgreement;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.KDF2BytesGenerator;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.KDFParameters;
import org.bouncycastle.util.BigIntegers;
import org.bouncycastle.util.Pack;

/** Ephemeral-static ECDH with the X9.63 KDF over SHA-256, which gives the key that wraps a content key (RFC 5753). */
final class Agreement {
    static final AlgorithmIdentifier KEY_WRAP = new AlgorithmIdentifier(NISTObjectIdentifiers.id_aes256_wrap);
    static final AlgorithmIdentifier ALGORITHM =
            new AlgorithmIdentifier(SECObjectIdentifiers.dhSinglePass_stdDH_sha256kdf_scheme, KEY_WRAP);

    private static final byte[] SHARED_INFO =
            Cms.der(new ECCCMSSharedInfo(KEY_WRAP, Pack.intToBigEndian(Ciphers.KEY_BYTES * Byte.SIZE)));

    private Agreement() {}

    static byte[] wrappingKey(ECPrivateKeyParameters own, ECPublicKeyParameters other) {
        var ecdh = new ECDHBasicAgreement();
        ecdh.init(own);
        byte[] secret = BigIntegers.asUnsignedByteArray(ecdh.getFieldSize(), ecdh.calculateAgreement(other));
        var kdf = new KDF2BytesGenerator(new SHA256Digest());
        kdf.init(new KDFParameters(secret, SHARED_INFO));
        byte[] key = new byte[Ciphers.KEY_BYTES];
        kdf.generateBytes(key, 0, key.length);
        return key;
    }
}
