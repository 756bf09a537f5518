package org.chalkspace.protocol.signature;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Curve;
import org.chalkspace.protocol.provenance.Route;

/** Signs what transactions assert. Thread-safe. */
public final class Signer {
    /** More leaves under one root save signing, but lengthen the path that every assertion carries. */
    private static final int LEAVES = 128;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Certificate certificate;
    private final ECPrivateKeyParameters key;

    public Signer(Credentials credentials) {
        certificate = credentials.certificate();
        key = Curve.privateKey(credentials);
    }

    /**
     * Signs one's own transaction. A copy that comes with its owner's signature is taken to have been verified.
     *
     * @param space its name and id, as a {@link Route#hop}
     */
    public Transaction sign(Transaction transaction, String space, Occasion occasion) {
        return sign(transaction, certificate.party(), Voice.OWNER, space, occasion);
    }

    /** Vouches, as a steward, that an owner who cannot sign has sent this transaction. */
    public Transaction attest(Transaction transaction, Party owner, String space, Occasion occasion) {
        return sign(transaction, owner, Voice.ATTESTED, space, occasion);
    }

    private record Leaf(int position, Assertion assertion) {}

    private Transaction sign(Transaction transaction, Party owner, Voice usual, String space, Occasion occasion) {
        List<Operation> operations = new ArrayList<>(transaction.operations());
        Map<Voice, List<Leaf>> voices = new EnumMap<>(Voice.class);
        for (int i = 0; i < operations.size(); i++) {
            Assertion assertion = Content.of(operations.get(i), owner);
            if (assertion != null) {
                Voice voice = operations.get(i) instanceof Operation.Copy ? voiceOfCopy(assertion) : usual;
                voices.computeIfAbsent(voice, unused -> new ArrayList<>()).add(new Leaf(i, assertion));
            }
        }
        voices.forEach((voice, leaves) -> {
            var heading = new Heading(voice, certificate.fingerprint(), occasion);
            for (int from = 0; from < leaves.size(); from += LEAVES) {
                signTree(leaves.subList(from, Math.min(from + LEAVES, leaves.size())), heading, space, operations);
            }
        });
        return transaction.rebuilder().addAll(operations).build();
    }

    /** A link speaks for the owners of other spaces only, so it cannot pass a write off as a local member's own. */
    private static Voice voiceOfCopy(Assertion copy) {
        return Voice.ownerSigned(copy) && copy.owner().name().contains("@") ? Voice.RELAYED : Voice.ATTESTED;
    }

    private void signTree(List<Leaf> leaves, Heading heading, String space, List<Operation> operations) {
        byte[] random = new byte[leaves.size() * Stamp.SALT_BYTES];
        RANDOM.nextBytes(random);
        IntFunction<byte[]> salt = i -> Arrays.copyOfRange(random, i * Stamp.SALT_BYTES, (i + 1) * Stamp.SALT_BYTES);
        List<byte[]> hashes = new ArrayList<>();
        for (int i = 0; i < leaves.size(); i++) {
            hashes.add(
                    MerkleTree.leaf(salt.apply(i), Content.encode(leaves.get(i).assertion())));
        }
        var tree = new MerkleTree(hashes);
        byte[] ecdsa = Ecdsa.sign(key, heading.digest(space, tree.root()));
        for (int i = 0; i < leaves.size(); i++) {
            int position = leaves.get(i).position();
            Signature signature = new Stamp(heading, ecdsa, salt.apply(i), tree.path(i)).encode();
            operations.set(position, Content.signed(operations.get(position), signature));
        }
    }
}
