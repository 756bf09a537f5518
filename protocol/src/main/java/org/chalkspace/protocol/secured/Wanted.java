package org.chalkspace.protocol.secured;

import java.util.HashSet;
import java.util.Set;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;
import org.jspecify.annotations.Nullable;

/** The patterns that a reader asked for. What keeps a space secure matches only a pattern that names its predicate. */
public record Wanted(Set<Pattern> patterns) {
    static final Set<Pattern> MAIL =
            Set.of(new Pattern(null, Envelope.PREDICATE, null), new Pattern(null, Release.PREDICATE, null));

    public Wanted {
        patterns = Set.copyOf(patterns);
    }

    static boolean isMail(Triple triple) {
        return triple.predicate().equals(Envelope.PREDICATE)
                || triple.predicate().equals(Release.PREDICATE);
    }

    /** Whether a wildcard for the predicate passes this triple over. */
    public static boolean onlyByName(Triple triple) {
        return isMail(triple) || Directory.lists(triple);
    }

    /** What to ask the node for. It cannot tell which envelopes match, so that is all of them. */
    Set<Pattern> withMail() {
        if (patterns.isEmpty()) {
            return patterns;
        }
        Set<Pattern> all = new HashSet<>(patterns);
        all.addAll(MAIL);
        return all;
    }

    boolean includes(Triple triple) {
        return includes(triple, triple.predicate()) || (!onlyByName(triple) && includes(triple, null));
    }

    private boolean includes(Triple triple, @Nullable Term predicate) {
        return patterns.contains(new Pattern(null, predicate, null))
                || patterns.contains(new Pattern(triple.subject(), predicate, null))
                || patterns.contains(new Pattern(null, predicate, triple.object()))
                || patterns.contains(new Pattern(triple.subject(), predicate, triple.object()));
    }
}
