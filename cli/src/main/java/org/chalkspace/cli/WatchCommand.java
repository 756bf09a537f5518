package org.chalkspace.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.chalkspace.broker.sparql.LiveQuery;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.client.Presence;
import org.chalkspace.protocol.secured.Omissions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = {
            "Print the triples that match a pattern, and then each one that comes (+) or goes (-).",
            "With a SELECT query or its file in place of the pattern, do the same with its rows."
        },
        footer = {
            "",
            "Examples:",
            "  chalk watch _ alloc:commits _",
            "  chalk watch 'SELECT ?room { ?room prop:temp ?t FILTER(?t > 25) }'"
        })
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

    @Option(names = "--unseal", description = QueryCommand.UNSEAL)
    private boolean unseal;

    @Mixin
    private ClientOptions client = new ClientOptions();

    WatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Optional<String> source = arguments.sole().filter(SparqlText::isMeant);
        if (source.isPresent()) {
            Edition.requireFull("watch SELECT");
        }
        String query = source.isEmpty() ? null : SparqlText.read(source.get(), terminal);
        try (Shutdown shutdown = Shutdown.onSignal();
                Client space = query == null || unseal ? client.connect() : client.connectPlainly()) {
            Prefixes prefixes = space.prefixes();
            if (query == null) {
                space.subscribe(Set.of(arguments.pattern(prefixes)), Detail.SUMMARY, new Triples(prefixes, shutdown));
            } else {
                var live = new LiveQuery(query, prefixes);
                space.subscribe(live.patterns(), Detail.SUMMARY, new Rows(live, shutdown).start());
            }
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

    /** Tells of the connection, and of when the first state has been printed. */
    private abstract class Printer implements Subscription.Listener {
        final Shutdown shutdown;
        private final Omissions omissions = new Omissions(line -> terminal.err().println("chalk: " + line));
        private boolean ready;

        Printer(Shutdown shutdown) {
            this.shutdown = shutdown;
        }

        void printed(long version) {
            if (!ready) {
                ready = true;
                terminal.out().flush();
                // JSON is for programs, which expect nothing else among it.
                PrintWriter stream = format == Format.JSON ? terminal.err() : terminal.out();
                stream.println("ready at version " + version);
                stream.flush();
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
    }

    private final class Triples extends Printer {
        private final Presence presence = new Presence();
        private final Prefixes prefixes;

        Triples(Prefixes prefixes, Shutdown shutdown) {
            super(shutdown);
            this.prefixes = prefixes;
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            changed(presence.changeTo(snapshot));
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
            printed(change.version());
        }

        private void print(String sign, List<Triple> triples) {
            triples.stream()
                    .map(triple -> format == Format.SHORT ? prefixes.shorten(triple) : triple.toString())
                    .sorted()
                    .forEach(line -> terminal.out().println(sign + line));
        }
    }

    private final class Rows extends Printer {
        private final LiveQuery query;
        private final Function<Term, String> text;

        Rows(LiveQuery query, Shutdown shutdown) {
            super(shutdown);
            this.query = query;
            text = format == Format.SHORT ? query.prefixes()::shorten : Term::toString;
        }

        Rows start() {
            var thread = new Thread(this::follow, "chalk-query");
            thread.setDaemon(true);
            thread.start();
            return this;
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            query.replace(snapshot);
        }

        @Override
        public void changed(Change change) {
            query.apply(change);
        }

        private void follow() {
            try {
                print(query.next());
                while (true) {
                    LiveQuery.Difference difference = query.next();
                    if (!difference.removed().isEmpty() || !difference.added().isEmpty()) {
                        print(difference);
                    }
                }
            } catch (RuntimeException e) {
                shutdown.fail(e);
            } catch (InterruptedException e) {
                shutdown.stop();
            }
        }

        private void print(LiveQuery.Difference difference) {
            if (format == Format.JSON) {
                JsonLine.print(terminal.out(), json -> {
                    json.writeNumberField("version", difference.version());
                    write(json, "removed", difference.removed());
                    write(json, "added", difference.added());
                });
            } else {
                difference.removed().forEach(row -> print("-", row));
                difference.added().forEach(row -> print("+", row));
            }
            printed(difference.version());
        }

        private void print(String sign, Map<String, Term> row) {
            var line = new StringBuilder(sign);
            row.forEach((variable, term) -> line.append(" ?" + variable + "=" + text.apply(term)));
            terminal.out().println(line);
        }

        private static void write(JsonGenerator json, String field, List<Map<String, Term>> rows) throws IOException {
            json.writeArrayFieldStart(field);
            for (Map<String, Term> row : rows) {
                json.writeStartObject();
                for (Map.Entry<String, Term> cell : row.entrySet()) {
                    json.writeStringField(cell.getKey(), cell.getValue().toString());
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }
}
