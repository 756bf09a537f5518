package org.chalkspace.protocol.seal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Object;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.AuthEnvelopedData;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.EncryptedContentInfo;
import org.bouncycastle.asn1.cms.GCMParameters;
import org.bouncycastle.asn1.cms.KEKIdentifier;
import org.bouncycastle.asn1.cms.KEKRecipientInfo;
import org.bouncycastle.asn1.cms.KeyAgreeRecipientInfo;
import org.bouncycastle.asn1.cms.RecipientEncryptedKey;
import org.bouncycastle.asn1.cms.RecipientInfo;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.chalkspace.protocol.wire.MalformedException;

/** A CMS AuthEnvelopedData. Bytes that are not one give a {@link MalformedException}. */
final class Cms {
    private static final int NAME_BYTES = 20;
    private static final byte[] NOTHING = {};

    private final List<Address> addresses = new ArrayList<>();
    private final List<byte[]> keysUnderSecret = new ArrayList<>();
    private final byte[] nonce;
    private final byte[] sealed;

    private Cms(AuthEnvelopedData data) {
        for (ASN1Encodable entry : data.getRecipientInfos()) {
            ASN1Encodable info = RecipientInfo.getInstance(entry).getInfo();
            if (info instanceof KeyAgreeRecipientInfo agreement) {
                byte[] sender = agreement
                        .getOriginator()
                        .getOriginatorKey()
                        .getPublicKeyData()
                        .getOctets();
                agreement
                        .getRecipientEncryptedKeys()
                        .forEach(key -> addresses.add(new Address(sender, RecipientEncryptedKey.getInstance(key))));
            } else if (info instanceof KEKRecipientInfo secret) {
                keysUnderSecret.add(secret.getEncryptedKey().getOctets());
            }
        }
        EncryptedContentInfo content = data.getAuthEncryptedContentInfo();
        nonce = GCMParameters.getInstance(
                        content.getContentEncryptionAlgorithm().getParameters())
                .getNonce();
        var joined = new ByteArrayOutputStream();
        joined.writeBytes(content.getEncryptedContent().getOctets());
        joined.writeBytes(data.getMac().getOctets());
        sealed = joined.toByteArray();
    }

    static Cms decode(byte[] der) {
        try {
            return new Cms(
                    AuthEnvelopedData.getInstance(ContentInfo.getInstance(der).getContent()));
        } catch (RuntimeException e) {
            // Bouncy Castle has no one exception for a structure that lacks a part.
            throw new MalformedException("it is damaged");
        }
    }

    static byte[] seal(byte[] content, byte[] contentKey, List<RecipientInfo> recipients) {
        byte[] nonce = Ciphers.random(Ciphers.NONCE_BYTES);
        byte[] sealed = Ciphers.encrypt(contentKey, nonce, NOTHING, content);
        var algorithm = new AlgorithmIdentifier(
                NISTObjectIdentifiers.id_aes256_GCM, new GCMParameters(nonce, Ciphers.TAG_BYTES));
        var data = new AuthEnvelopedData(
                null,
                // DER sorts a set by its bytes, so the order says nothing of who is hidden.
                new DERSet(recipients.toArray(ASN1Encodable[]::new)),
                new EncryptedContentInfo(
                        CMSObjectIdentifiers.data,
                        algorithm,
                        new DEROctetString(Arrays.copyOf(sealed, content.length))),
                null,
                new DEROctetString(Arrays.copyOfRange(sealed, content.length, sealed.length)),
                null);
        return der(new ContentInfo(CMSObjectIdentifiers.authEnvelopedData, data));
    }

    /** The entry for whoever knows a secret. */
    static RecipientInfo addressSecret(byte[] secret, byte[] contentKey) {
        return new RecipientInfo(new KEKRecipientInfo(
                new KEKIdentifier(nobody(), null, null),
                Agreement.KEY_WRAP,
                new DEROctetString(Ciphers.wrap(secret, contentKey))));
    }

    /** The key identifier of a hidden recipient. */
    static byte[] nobody() {
        return new byte[NAME_BYTES];
    }

    static byte[] der(ASN1Object structure) {
        try {
            return structure.getEncoded(ASN1Encoding.DER);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Address> addresses() {
        return addresses;
    }

    byte[] contentKey(byte[] secret) {
        return keysUnderSecret.stream()
                .flatMap(wrapped -> Ciphers.unwrap(secret, wrapped).stream())
                .findFirst()
                .orElseThrow(() -> new MalformedException("its shares do not give its key"));
    }

    byte[] open(byte[] contentKey) {
        return Ciphers.decrypt(contentKey, nonce, NOTHING, sealed);
    }

    /** The content key, wrapped for one recipient. */
    static final class Address {
        private final byte[] sender;
        private final byte[] name;
        private final byte[] wrappedKey;

        private Address(byte[] sender, RecipientEncryptedKey key) {
            this.sender = sender;
            name = key.getIdentifier().getRKeyID().getSubjectKeyIdentifier().getOctets();
            wrappedKey = key.getEncryptedKey().getOctets();
        }

        /** The sender's ephemeral point. */
        byte[] sender() {
            return sender;
        }

        byte[] name() {
            return name;
        }

        byte[] wrappedKey() {
            return wrappedKey;
        }
    }
}
