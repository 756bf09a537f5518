package org.chalkspace.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.chalkspace.broker.sparql.ClientSparql;
import org.chalkspace.broker.sparql.MediaTypes;
import org.chalkspace.cli.csv.Disarming;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.client.Answer;
import org.chalkspace.protocol.client.ResumingClient;
import org.chalkspace.protocol.rdf.WriteOptions;
import org.chalkspace.protocol.secured.Omissions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "query",
        description = "Ask a SPARQL 1.1 query, or apply an update as one transaction.",
        footer = {
            "",
            "Exit status: 0 an answer, even an empty or false one; 2 bad input; 3 a limit was reached.",
            "",
            "Example:",
            "  chalk query 'SELECT ?room ?t { ?room prop:temp ?t } ORDER BY ?t'"
        })
final class QueryCommand implements Callable<Integer> {
    static final String UNSEAL = "Evaluate a query on what get shows: checked signatures, and opened envelopes.";

    enum Format {
        TABLE("text/turtle, " + MediaTypes.SHORT),
        CSV("text/csv"),
        TSV("text/tab-separated-values"),
        JSON("application/json"),
        XML("application/xml"),
        TTL("text/turtle"),
        NT("application/n-triples");

        private final String accept;

        Format(String accept) {
            this.accept = accept;
        }
    }

    private final Terminal terminal;

    @Parameters(paramLabel = "SPARQL|FILE", description = "The request, its file, or - for standard input.")
    private String source = "";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "For rows: table (the default), csv, tsv, json or xml. For triples: ttl (the default), nt, json or xml.")
    private Format format = Format.TABLE;

    @Option(names = "--unseal", description = UNSEAL)
    private boolean unseal;

    @Option(names = "--allow", paramLabel = "A,B", description = "Only these names and tags may read what is inserted.")
    private @Nullable List<String> allow;

    @Option(names = "--ttl", paramLabel = "SECONDS", description = "Remove what is inserted after this time.")
    private @Nullable String ttl;

    @Mixin
    private ClientOptions client = new ClientOptions();

    QueryCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String text = SparqlText.read(source, terminal);
        if (SparqlText.isUpdate(text)) {
            update(text);
        } else if (allow != null || ttl != null) {
            throw new RefusedException("--allow and --ttl are for an update, and this is a query");
        } else {
            requireFittingFormat(text);
            print(ask(text));
        }
        return Exit.SUCCESS;
    }

    /** The node would refuse it too, but in terms of media types. */
    private void requireFittingFormat(String text) {
        if ((format == Format.TTL || format == Format.NT) && SparqlText.givesRows(text)) {
            throw new RefusedException("SELECT and ASK take --format table, csv, tsv, json or xml");
        }
        if ((format == Format.CSV || format == Format.TSV) && SparqlText.givesTriples(text)) {
            throw new RefusedException("CONSTRUCT and DESCRIBE take --format ttl, nt, json or xml");
        }
    }

    private void update(String text) {
        if (unseal) {
            throw new RefusedException(
                    "an update takes no --unseal, since it would write what is sealed as plain text");
        }

        Attributes attributes = Attributes.NONE
                .withAllow(allow == null ? null : WriteOptions.allowList(allow))
                .withTtl(ttl == null ? null : WriteOptions.ttl(ttl));
        try (Client space = client.connectPlainly()) {
            terminal.out().println(Outcomes.describe(Outcomes.require(ClientSparql.update(space, text, attributes))));
        }
    }

    private Answer ask(String text) {
        if (unseal) {

            try (Client space = client.connect()) {
                var omissions = new Omissions(line -> terminal.err().println("chalk: " + line));
                return ClientSparql.query(space, text, format.accept, omissions::update);
            }
        }
        try (ResumingClient space = client.connectPlainly()) {
            return space.query(text, format.accept);
        }
    }

    private void print(Answer answer) throws IOException {
        if (!answer.warning().isEmpty()) {
            terminal.err().println("chalk: " + answer.warning());
        }
        if (answer.mediaType().equals(MediaTypes.SHORT)) {
            Columns.print(
                    answer.text()
                            .lines()
                            .map(row -> List.of(row.split("\t", -1)))
                            .toList(),
                    terminal.out());
        } else if (format == Format.CSV) {
            Disarming.copy(answer.text(), terminal.out());
        } else {
            terminal.out().print(answer.text());
        }
    }
}
