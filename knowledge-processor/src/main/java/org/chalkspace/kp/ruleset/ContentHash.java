package org.chalkspace.kp.ruleset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.reify.Part;
import org.chalkspace.solver.reify.Tree;

/**
 * The SHA-256 of a set's tree and allow list. Ids, files and lines are left out, so a new comment or a moved file
 * keeps the hash. What is hashed is a stored format: a node is its class, then its properties in alphabetical order,
 * each text with its length in front.
 */
final class ContentHash {
    private ContentHash() {}

    static String of(Tree program, Set<String> allow) {
        MessageDigest digest = sha256();
        for (String name : new TreeSet<>(allow)) {
            digest.update(("allow" + counted(name)).getBytes(UTF_8));
        }
        update(digest, program);
        return HexFormat.of().formatHex(digest.digest());
    }

    private static void update(MessageDigest digest, Tree node) {
        Map<String, String> attributes = new TreeMap<>();
        Map<String, Tree> children = new TreeMap<>();
        node.visit(new Tree.Visitor() {
            @Override
            public void attribute(Part part, Value value) {
                if (part != Part.FILE && part != Part.LINE) {
                    attributes.put(part.property(), text(value));
                }
            }

            @Override
            public void child(Part part, int position, Tree child) {
                // The offset gives every position the same number of digits, so the keys sort by it.
                children.put(part.property() + (1_000_000_000L + position), child);
            }
        });
        StringBuilder opening = new StringBuilder("(" + counted(node.kind().className()));
        attributes.forEach((property, text) -> opening.append(counted(property)).append(counted(text)));
        digest.update(opening.toString().getBytes(UTF_8));
        children.forEach((place, child) -> {
            digest.update(counted(place).getBytes(UTF_8));
            update(digest, child);
        });
        digest.update((byte) ')');
    }

    private static String text(Value value) {
        if (value instanceof Value.Iri iri) {
            return "<" + iri.iri();
        }
        return value instanceof Value.Str string ? "\"" + string.text() : value.toString();
    }

    private static String counted(String text) {
        return text.length() + ":" + text;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
