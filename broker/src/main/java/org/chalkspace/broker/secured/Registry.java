package org.chalkspace.broker.secured;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.identity.Trust;

/** Keeps the directory on each board of a node: the certificate of everyone who has come, and the revocations. */
final class Registry {
    /** Owns the entries. No certificate can have this name. */
    private static final Identity REGISTRAR = Identity.steward(Party.of("(authority)"));

    private static final Pattern REVOCATIONS = new Pattern(null, Directory.REVOCATIONS, null);

    private final Trust trust;
    private final List<Space> spaces = new ArrayList<>();

    /** What is on a board, or on its way there. */
    private final Map<Space, Set<Certificate>> enrolled = new HashMap<>();

    Registry(Trust trust) {
        this.trust = trust;
    }

    /** Whether a secured node has served this space. */
    static boolean hasServed(Space space) {
        for (Assertion entry : space.view().board().find(new Pattern(null, Directory.CERTIFICATE, null))) {
            if (entry.owner().equals(REGISTRAR.party())) {
                return true;
            }
        }
        return false;
    }

    /** Follows the revocations on a space's board, and calls back after each. */
    void follow(Space space, Runnable revoked) {
        spaces.add(space);
        space.view().board().find(REVOCATIONS).forEach(entry -> serialNumbers(entry.triple()));
        space.standing().whenServing(() -> {
            // What was on its way may have been abandoned, and a snapshot may have brought revocations.
            enrolled.remove(space);
            space.view().board().find(REVOCATIONS).forEach(entry -> serialNumbers(entry.triple()));
        });
        space.observe((before, change, after) -> {
            for (Assertion entry : change.added()) {
                if (REVOCATIONS.matches(entry.triple())) {
                    serialNumbers(entry.triple());
                    revoked.run();
                }
            }
        });
    }

    /** Puts a certificate on the board, ahead of anything that it signs. */
    void enrol(Space space, Certificate certificate) {
        if (enrolled.computeIfAbsent(space, unused -> new HashSet<>()).add(certificate)) {
            space.record(
                    REGISTRAR,
                    Transaction.builder().put(Directory.entry(certificate)).build());
        }
    }

    /** Puts a revocation list on each board that lacks any of it, in place of the lists that it contains. */
    void revoke(byte[] list) {
        Set<BigInteger> revoked = trust.learn(list);
        for (Space space : spaces) {
            Transaction.Builder update = Transaction.builder();
            Set<BigInteger> known = new HashSet<>();
            for (Assertion entry : space.view().board().find(REVOCATIONS)) {
                Set<BigInteger> older = serialNumbers(entry.triple());
                known.addAll(older);
                if (revoked.containsAll(older)) {
                    update.delete(entry.triple());
                }
            }
            if (!known.containsAll(revoked)) {
                space.record(REGISTRAR, update.put(Directory.revocations(list)).build());
            }
        }
    }

    /** Learns a list of the board. One that a former authority left there revokes nothing. */
    private Set<BigInteger> serialNumbers(Triple entry) {
        try {
            return trust.learn(Binary.bytes(entry.object()));
        } catch (RefusedException | IllegalArgumentException foreign) {
            return Set.of();
        }
    }
}
