package org.chalkspace.protocol.seal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.crypto.threshold.ShamirSecretSplitter;
import org.bouncycastle.crypto.threshold.ShamirSplitSecret;
import org.bouncycastle.crypto.threshold.ShamirSplitSecretShare;
import org.bouncycastle.util.Bytes;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/** A secret that is split among holders: each share sealed for its holder, and its digest for all to check it by. */
final class Sharing {
    static final Sharing NONE = new Sharing(0, 0, List.of(), List.of());

    private static final ShamirSecretSplitter.Algorithm FIELD = ShamirSecretSplitter.Algorithm.AES;

    private final int threshold;
    private final int mandatory;
    private final List<byte[]> sealedShares;
    private final List<byte[]> digests;

    private Sharing(int threshold, int mandatory, List<byte[]> sealedShares, List<byte[]> digests) {
        this.threshold = threshold;
        this.mandatory = mandatory;
        this.sealedShares = sealedShares;
        this.digests = digests;
    }

    static Sharing split(byte[] secret, Audience audience, Sender sender) {
        List<Certificate> holders = new ArrayList<>(audience.recipients());
        Collections.shuffle(holders, Ciphers.RANDOM);
        List<byte[]> pads = holders.stream()
                .map(holder -> audience.mandatory().contains(holder.name())
                        ? Ciphers.random(secret.length)
                        : new byte[secret.length])
                .toList();
        ShamirSplitSecretShare[] points = ShamirSecretSplitter.getInstance(FIELD, secret.length, Ciphers.RANDOM)
                .resplit(xor(secret, pads), audience.threshold(), holders.size())
                .getSecretShares();
        List<byte[]> sealedShares = new ArrayList<>();
        List<byte[]> digests = new ArrayList<>();
        try {
            for (int i = 0; i < holders.size(); i++) {
                byte[] share =
                        new Share(i, points[i].getEncoded(), pads.get(i), Ciphers.random(Ciphers.TAG_BYTES)).encode();
                sealedShares.add(sender.seal(share, holders.get(i), audience.hidden()));
                digests.add(Digests.sha256(share));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Sharing(audience.threshold(), audience.mandatory().size(), sealedShares, digests);
    }

    static Sharing read(Decoder in) {
        var sharing = new Sharing(in.natural(), in.natural(), in.list(Decoder::bytes), in.list(Decoder::bytes));
        if (sharing.digests.size() != sharing.sealedShares.size()) {
            throw new MalformedException("it is damaged");
        }
        return sharing;
    }

    void write(Encoder out) {
        out.number(threshold)
                .number(mandatory)
                .each(sealedShares, Encoder::bytes)
                .each(digests, Encoder::bytes);
    }

    boolean exists() {
        return threshold > 0;
    }

    /** The share that was sealed for a holder. */
    Optional<Share> shareOf(Receiver holder) {
        return sealedShares.stream()
                .flatMap(each -> holder.open(each).stream())
                .findFirst()
                .map(this::check);
    }

    /** Reads a share, and refuses one that is not just as it was dealt. */
    Share check(byte[] bytes) {
        Share share = Share.decode(bytes);
        if (share.index() >= digests.size()
                || !MessageDigest.isEqual(digests.get(share.index()), Digests.sha256(bytes))) {
            throw new MalformedException("it has been altered");
        }
        return share;
    }

    /** How many more shares these distinct ones need. */
    int missing(Collection<Share> shares) {
        return Math.max(threshold - shares.size(), missingMandatory(shares));
    }

    int missingMandatory(Collection<Share> shares) {
        return Math.max(
                0, mandatory - (int) shares.stream().filter(Share::isMandatory).count());
    }

    /** The secret, from distinct shares of which none is missing. */
    byte[] join(Collection<Share> shares) {
        ShamirSplitSecretShare[] points = shares.stream()
                .map(share -> new ShamirSplitSecretShare(share.point(), share.index() + 1))
                .toArray(ShamirSplitSecretShare[]::new);
        try {
            return xor(
                    ShamirSplitSecret.getInstance(FIELD, points).getSecret(),
                    shares.stream().map(Share::pad).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] xor(byte[] value, List<byte[]> pads) {
        byte[] result = value.clone();
        pads.forEach(pad -> Bytes.xorTo(result.length, pad, result));
        return result;
    }
}
