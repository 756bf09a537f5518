package org.chalkspace.protocol.seal;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.wire.MalformedException;

/** Opens envelopes with one private key. Thread-safe. */
public final class Opener {
    private final Receiver receiver;

    public Opener(Credentials credentials) {
        receiver = new Receiver(credentials);
    }

    /** Tries an envelope, with the shares of it that have been released to anyone. */
    public Opening open(Envelope envelope, Collection<Release> releases) {
        try {
            Cms message = Cms.decode(envelope.cms());
            if (envelope.hasThreshold()) {
                return openShared(envelope, message, releases);
            }
            return receiver.contentKey(message)
                    .<Opening>map(key -> new Opening.Opened(envelope.open(message, key)))
                    .orElseGet(Opening.NotOurs::new);
        } catch (IllegalArgumentException e) {
            return new Opening.Damaged(
                    e instanceof MalformedException ? String.valueOf(e.getMessage()) : "it is damaged");
        }
    }

    Optional<Share> shareOf(Envelope envelope) {
        return envelope.sharing().shareOf(receiver);
    }

    private Opening openShared(Envelope envelope, Cms message, Collection<Release> releases) {
        Sharing sharing = envelope.sharing();
        Map<Integer, Share> shares = new HashMap<>();
        shareOf(envelope).ifPresent(share -> shares.put(share.index(), share));
        int altered = 0;
        for (Release release : releases) {
            try {
                receiver.open(release.cms()).map(sharing::check).ifPresent(share -> shares.put(share.index(), share));
            } catch (IllegalArgumentException e) {
                altered++;
            }
        }
        int missing = sharing.missing(shares.values());
        if (missing == 0) {
            return new Opening.Opened(envelope.open(message, message.contentKey(sharing.join(shares.values()))));
        }
        return shares.isEmpty()
                ? new Opening.NotOurs()
                : new Opening.TooFewShares(missing, sharing.missingMandatory(shares.values()), altered);
    }
}
