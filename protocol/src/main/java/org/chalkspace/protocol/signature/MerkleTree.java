package org.chalkspace.protocol.signature;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/** A hash tree as in RFC 6962: leaves and branches are hashed apart, and a node without a sibling moves up as it is. */
final class MerkleTree {
    private static final byte[] LEAF = {0};
    private static final byte[] BRANCH = {1};

    /** The leaves first, the root last. */
    private final List<List<byte[]>> levels = new ArrayList<>();

    MerkleTree(List<byte[]> leaves) {
        List<byte[]> level = leaves;
        levels.add(level);
        while (level.size() > 1) {
            List<byte[]> above = new ArrayList<>();
            for (int i = 0; i < level.size(); i += 2) {
                above.add(i + 1 < level.size() ? Digests.sha256(BRANCH, level.get(i), level.get(i + 1)) : level.get(i));
            }
            level = above;
            levels.add(level);
        }
    }

    /** The salt keeps those who see a leaf in another's path from guessing what it stands for. */
    static byte[] leaf(byte[] salt, byte[] content) {
        return Digests.sha256(LEAF, salt, content);
    }

    byte[] root() {
        return levels.get(levels.size() - 1).get(0);
    }

    /** The way from a leaf to the root. */
    List<Sibling> path(int leaf) {
        List<Sibling> path = new ArrayList<>();
        int index = leaf;
        for (List<byte[]> level : levels) {
            if ((index ^ 1) < level.size()) {
                path.add(new Sibling(index % 2 == 1, level.get(index ^ 1)));
            }
            index /= 2;
        }
        return path;
    }

    static byte[] root(byte[] leaf, List<Sibling> path) {
        byte[] hash = leaf;
        for (Sibling sibling : path) {
            hash = sibling.onTheLeft
                    ? Digests.sha256(BRANCH, sibling.hash, hash)
                    : Digests.sha256(BRANCH, hash, sibling.hash);
        }
        return hash;
    }

    static final class Sibling {
        private final boolean onTheLeft;
        private final byte[] hash;

        private Sibling(boolean onTheLeft, byte[] hash) {
            this.onTheLeft = onTheLeft;
            this.hash = hash;
        }

        static Sibling read(Decoder in) {
            var sibling = new Sibling(in.flag(), in.bytes());
            if (sibling.hash.length != Digests.BYTES) {
                throw new MalformedException("a hash has the wrong length");
            }
            return sibling;
        }

        static void write(Encoder out, Sibling sibling) {
            out.flag(sibling.onTheLeft).bytes(sibling.hash);
        }
    }
}
