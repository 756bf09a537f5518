package org.chalkspace.protocol.secured;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Letter;
import org.chalkspace.protocol.seal.Opener;
import org.chalkspace.protocol.seal.Opening;
import org.chalkspace.protocol.seal.Release;
import org.chalkspace.protocol.signature.Verifier;

/** One identity's means to check and open what a space serves. Thread-safe. */
final class Reader {
    private final Identity identity;
    private final String spaceName;
    private final Supplier<String> space;
    private final Verifier verifier;
    private final Opener opener;

    /** {@code space} gives the space's name and present id. */
    Reader(Identity identity, Directory directory, String spaceName, Supplier<String> space) {
        Credentials credentials = requireNonNull(identity.credentials());
        this.identity = identity;
        this.spaceName = spaceName;
        this.space = space;
        verifier = new Verifier(credentials.trust(), directory::withFingerprint);
        opener = new Opener(credentials);
    }

    Opener opener() {
        return opener;
    }

    Optional<String> objection(Assertion assertion) {
        return Directory.lists(assertion.triple()) ? Optional.empty() : verifier.objection(assertion, space.get());
    }

    /** Opens a verified assertion's envelope, which must be its owner's own. */
    Opening open(Assertion posted, Envelope envelope, Collection<Release> releases) {
        Opening opening = opener.open(envelope, releases);
        if (opening instanceof Opening.Opened opened) {
            Letter letter = opened.letter();
            String origin = posted.route().isEmpty()
                    ? spaceName
                    : Route.space(posted.route().get(0));
            String writer =
                    posted.route().isEmpty() ? letter.writer() : Route.rename(letter.writer(), origin, spaceName);
            if (!letter.space().equals(origin) || !writer.equals(posted.owner().name())) {
                return new Opening.Damaged("it was sealed by someone else, or for another space");
            }
        }
        return opening;
    }

    /** The assertion that an envelope stands for. Only a steward is believed about where its results came from. */
    Assertion opened(Assertion posted, Envelope envelope, Letter letter) {
        List<String> route = new ArrayList<>(posted.route());
        route.add(Route.throughEnvelope(envelope.id()));
        Lineage lineage = letter.lineage() != null && verifier.isStewardsOwn(posted) ? letter.lineage() : null;
        return new Assertion(
                letter.triple(),
                posted.owner(),
                posted.time(),
                posted.held(),
                posted.allow(),
                posted.expiry(),
                lineage == null || identity.isSteward() ? lineage : lineage.visibleTo(identity.party()),
                posted.signature(),
                route);
    }
}
