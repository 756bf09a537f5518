package org.chalkspace.console;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.seal.Envelope;

/** What anyone can tell of an envelope without a key. */
final class Sealed {
    private Sealed() {}

    /** A triple that only looks like an envelope is shown as it is. */
    static Optional<Envelope> envelope(Triple triple) {
        try {
            return Optional.of(triple)
                    .filter(each -> each.predicate().equals(Envelope.PREDICATE))
                    .map(Envelope::of)
                    .filter(envelope -> envelope.recipientCount() > 0 || envelope.hasThreshold());
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    static JsonObject describe(Envelope envelope, Sight sight) {
        List<Certificate> known = sight.triples(null, Directory.CERTIFICATE, null)
                .flatMap(entry -> certificate(entry).stream())
                .toList();
        SortedSet<String> named = envelope.namedAmong(known);
        return JsonObject.of(
                "recipients", Json.names(named),
                "unnamed", envelope.recipientCount() - named.size(),
                "threshold", envelope.hasThreshold());
    }

    private static Optional<Certificate> certificate(Triple entry) {
        try {
            return Optional.of(Certificate.decode(Binary.bytes(entry.object())));
        } catch (RefusedException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }
}
