package org.chalkspace.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.client.ResumingClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to a space. */
final class ClientOptions {
    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The space (default: $CHALK_URL, else " + SpaceUrl.DEFAULT + ").")
    private @Nullable String url;

    @Option(names = "--as", paramLabel = "NAME", description = "Act as this member (default: the steward admin).")
    private @Nullable String name;

    @Option(names = "--tag", paramLabel = "TAG", split = ",", description = "A tag of the caller. May be repeated.")
    private List<String> tags = new ArrayList<>();

    @Option(
            names = "--id",
            paramLabel = "DIR/NAME",
            description = "In a secured space, act as the holder of NAME.crt and NAME.key.")
    private @Nullable Path id;

    SpaceUrl url() {
        String given = url != null ? url : System.getenv("CHALK_URL");
        if (given == null || (url == null && given.isBlank())) {
            SpaceUrl usual = SpaceUrl.parse(SpaceUrl.DEFAULT);
            return new SpaceUrl(id != null, usual.nodes(), usual.space());
        }
        return SpaceUrl.parse(given);
    }

    /** Whether the command line itself names a space or an identity. */
    boolean isGiven() {
        return url != null || id != null;
    }

    Identity identity() {
        if (id != null) {
            return certified(id, name);
        }
        String admin = Identity.ADMIN.party().name();
        return name == null || name.equals(admin) ? steward(admin) : Identity.member(party(name));
    }

    /** The identity of a KP: a steward under its own name, with the given tags. */
    Identity steward(String stewardName) {
        if (id == null) {
            return Identity.steward(party(stewardName));
        }
        Identity identity = certified(id, stewardName);
        if (!identity.isSteward()) {
            throw new RefusedException(
                    id + " is a member's certificate, and this needs a steward's: issue it with --steward");
        }
        return identity;
    }

    Client connect() {
        return Client.connect(url(), identity());
    }

    /** A client that shows the board as the node has it, with its envelopes closed. */
    ResumingClient connectPlainly() {
        return ResumingClient.connect(url(), identity(), Duration.ofSeconds(5));
    }

    private Identity certified(Path files, @Nullable String claimed) {
        Identity identity = Identity.read(files);
        Party holder = identity.party();
        if ((claimed != null && !claimed.equals(holder.name()))
                || !holder.tags().containsAll(tags)) {
            throw new RefusedException("in a secured space, names and tags come from the certificate alone, and "
                    + files + " is that of " + holder.name()
                    + (holder.tags().isEmpty() ? "" : " with the tags " + String.join(", ", holder.tags())));
        }
        return identity;
    }

    private Party party(String partyName) {
        return new Party(partyName, new HashSet<>(tags));
    }
}
