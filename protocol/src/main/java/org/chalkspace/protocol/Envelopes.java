package org.chalkspace.protocol;

import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.secured.Posting;
import org.chalkspace.protocol.secured.SecuredClient;

/**
 * The sealed triples of a secured space. Reading them needs nothing from here: a client shows what it can open as
 * assertions that are {@link Assertion#isSealed() sealed}.
 */
public final class Envelopes {
    private final SecuredClient client;

    private Envelopes(SecuredClient client) {
        this.client = client;
    }

    /** Refuses the client of an open space, which has no keys. */
    public static Envelopes of(Client client) {
        if (client instanceof SecuredClient secured) {
            return new Envelopes(secured);
        }
        throw new RefusedException(
                client.url() + " is an open space, and sealing needs a secured one: see \"chalk id --help\"");
    }

    /**
     * A transaction that does what these puts, sets and deletes do, with each triple sealed for the recipients and the
     * caller. It finds the envelopes to replace among those that have been committed. Prefixes are left out.
     */
    public Transaction seal(Transaction plain, Set<String> recipients) {
        return new Posting(client).seal(plain, recipients);
    }

    /** Hands the caller's share of each threshold envelope that is on the board now to someone, and says how many. */
    public int release(String to) {
        return new Posting(client).release(to);
    }

    /** Every envelope that the caller is served, as a CMS message in DER, by an id that is fit for a file name. */
    public SortedMap<String, byte[]> export() {
        SortedMap<String, byte[]> messages = new TreeMap<>();
        for (Triple triple :
                client.read(new Pattern(null, Envelope.PREDICATE, null)).triples()) {
            Envelope envelope = Envelope.of(triple);
            messages.put(envelope.id(), envelope.cms());
        }
        return messages;
    }
}
