package org.chalkspace.protocol.seal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.identity.Certificate;

/**
 * Who opens an envelope.
 *
 * @param hidden whether the envelope leaves out who they are
 * @param threshold how many of them must agree
 * @param mandatory the names of those who must be among these
 */
public record Audience(List<Certificate> recipients, boolean hidden, int threshold, Set<String> mandatory) {
    /** Shamir's scheme over bytes has no more points. */
    public static final int MOST_SHARES = 255;

    public Audience {
        recipients = recipients.stream()
                .distinct()
                .sorted(Comparator.comparing(Certificate::name))
                .toList();
        mandatory = Collections.unmodifiableSortedSet(new TreeSet<>(mandatory));
        if (recipients.isEmpty()) {
            throw new RefusedException("it has no contributors to be sealed for");
        }
        if (threshold < 1) {
            throw new RefusedException("its threshold must be at least 1");
        }
        if (threshold > recipients.size()) {
            throw new RefusedException("its threshold is above the number of its contributors");
        }
        if (!recipients.stream().map(Certificate::name).toList().containsAll(mandatory)) {
            throw new RefusedException("a mandatory owner is not among its contributors");
        }
        if ((threshold > 1 || !mandatory.isEmpty()) && recipients.size() > MOST_SHARES) {
            throw new RefusedException("a threshold works with at most " + MOST_SHARES + " contributors");
        }
    }

    /** Each of these opens it alone. */
    public static Audience of(List<Certificate> recipients) {
        return new Audience(recipients, false, 1, Set.of());
    }

    /** Whether the key is split into shares. */
    public boolean sharesKey() {
        return threshold > 1 || !mandatory.isEmpty();
    }
}
