package org.chalkspace.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.client.Presence;
import org.chalkspace.protocol.secured.Omissions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = "Print the triples that match a pattern, and then each one that comes (+) or goes (-).",
        footer = {"", "Example:", "  chalk watch _ alloc:commits _"})
final class WatchCommand implements Callable<Integer> {
    enum Format {
        SHORT,
        NT,
        JSON
    }

    private final Terminal terminal;

    @Mixin
    private PatternArguments arguments = new PatternArguments();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "short (the default on a terminal), nt (the default elsewhere), or json with a line for each change.")
    private Format format = onTerminal() ? Format.SHORT : Format.NT;

    @Mixin
    private ClientOptions client = new ClientOptions();

    WatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (Shutdown shutdown = Shutdown.onSignal();
                Client space = client.connect()) {
            Prefixes prefixes = space.prefixes();
            space.subscribe(Set.of(arguments.pattern(prefixes)), Detail.SUMMARY, new Printer(prefixes, shutdown));
            shutdown.await();
        }
        return Exit.SUCCESS;
    }

    /** Java 22 to 24 have a console even in a pipe, so there the answer is no. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null;
    }

    private final class Printer implements Subscription.Listener {
        private final Presence presence = new Presence();
        private final Omissions omissions = new Omissions(line -> terminal.err().println("chalk: " + line));
        private final Prefixes prefixes;
        private final Shutdown shutdown;
        private boolean ready;

        Printer(Prefixes prefixes, Shutdown shutdown) {
            this.prefixes = prefixes;
            this.shutdown = shutdown;
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            changed(presence.changeTo(snapshot));
            if (!ready) {
                ready = true;
                // JSON is for programs, which expect nothing else among it.
                PrintWriter stream = format == Format.JSON ? terminal.err() : terminal.out();
                stream.println("ready at version " + snapshot.version());
                stream.flush();
            }
        }

        @Override
        public void changed(Change change) {
            Presence.Difference difference = presence.apply(change);
            if (format == Format.JSON) {
                JsonLine.print(terminal.out(), json -> {
                    json.writeNumberField("version", change.version());
                    JsonLine.assertions(json, "removed", change.removed());
                    JsonLine.assertions(json, "added", change.added());
                });
            } else {
                print("- ", difference.gone());
                print("+ ", difference.come());
            }
            // This flushes, and tells when the reader of a pipe has left.
            if (terminal.out().checkError()) {
                shutdown.stop();
            }
        }

        @Override
        public void omitted(List<Omission> current) {
            omissions.update(current);
        }

        @Override
        public void disconnected(String reason) {
            terminal.err().println("chalk: lost " + client.url() + ": " + reason + "; trying again");
        }

        @Override
        public void reconnected() {
            terminal.err().println("chalk: " + client.url() + " is back");
        }

        @Override
        public void refused(String reason) {
            shutdown.fail(new RefusedException(reason));
        }

        private void print(String sign, List<Triple> triples) {
            triples.stream()
                    .map(triple -> format == Format.SHORT ? prefixes.shorten(triple) : triple.toString())
                    .sorted()
                    .forEach(line -> terminal.out().println(sign + line));
        }
    }
}
