package org.chalkspace.protocol.identity;

import java.time.Duration;
import java.util.List;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;

/**
 * What a certificate is to say.
 *
 * @param hosts the names and addresses, besides loopback, at which a steward may serve a node
 */
public record Grant(Party party, boolean steward, List<String> hosts, Duration validity) {
    public static final int USUAL_DAYS = 730;

    public Grant {
        hosts = List.copyOf(hosts);
        if (!steward && !hosts.isEmpty()) {
            throw new RefusedException("only a steward can serve a node, so --host needs --steward");
        }
        if (validity.isNegative() || validity.isZero()) {
            throw new RefusedException("a certificate must be valid for at least a day");
        }
    }

    public static Grant member(Party party) {
        return new Grant(party, false, List.of(), Duration.ofDays(USUAL_DAYS));
    }

    public static Grant steward(Party party) {
        return new Grant(party, true, List.of(), Duration.ofDays(USUAL_DAYS));
    }
}
