package org.chalkspace.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.SpaceUrl;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to a space. */
final class ClientOptions {
    @Option(names = "--url", paramLabel = "URL", description = "The space (default: $CHALK_URL, else " + SpaceUrl.DEFAULT + ").")
    private @Nullable String url;

    @Option(names = "--as", paramLabel = "NAME", description = "Act as this member (default: the steward admin).")
    private @Nullable String name;

    @Option(names = "--tag", paramLabel = "TAG", split = ",", description = "A tag of the caller. May be repeated.")
    private List<String> tags = new ArrayList<>();

    SpaceUrl url() {
        String given = url != null ? url : System.getenv("CHALK_URL");
        return SpaceUrl.parse(given == null || (url == null && given.isBlank()) ? SpaceUrl.DEFAULT : given);
    }

    Identity identity() {
        String admin = Identity.ADMIN.party().name();
        return name == null || name.equals(admin) ? steward(admin) : Identity.member(party(name));
    }

    /** The identity of a KP: a steward under its own name, with the given tags. */
    Identity steward(String stewardName) {
        return Identity.steward(party(stewardName));
    }

    Client connect() {
        return Client.connect(url(), identity());
    }

    private Party party(String partyName) {
        return new Party(partyName, new HashSet<>(tags));
    }
}
