package org.chalkspace.cli;

import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.client.Presence;

/** Prints the triples that come and go. */
final class TriplePrinter extends WatchPrinter {
    private final Presence presence = new Presence();
    private final Client space;
    private final Prefixes prefixes;

    TriplePrinter(Terminal terminal, WatchCommand.Format format, Client space, Shutdown shutdown) {
        super(terminal, format, space.url(), shutdown);
        this.space = space;
        prefixes = space.prefixes();
    }

    void follow(PatternArguments arguments) {
        space.subscribe(Set.of(arguments.pattern(prefixes)), Detail.SUMMARY, this);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        changed(presence.changeTo(snapshot));
    }

    @Override
    public void changed(Change change) {
        Presence.Difference difference = presence.apply(change);
        if (format == WatchCommand.Format.JSON) {
            JsonLine.print(terminal.out(), json -> {
                json.writeNumberField("version", change.version());
                JsonLine.assertions(json, "removed", change.removed());
                JsonLine.assertions(json, "added", change.added());
            });
        } else {
            print("- ", difference.gone());
            print("+ ", difference.come());
        }
        printed(change.version());
    }

    private void print(String sign, List<Triple> triples) {
        triples.stream()
                .map(triple -> format == WatchCommand.Format.SHORT ? prefixes.shorten(triple) : triple.toString())
                .sorted()
                .forEach(line -> terminal.out().println(sign + line));
    }
}
