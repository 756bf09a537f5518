package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.rdf.Document;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.protocol.rdf.Verb;
import org.chalkspace.protocol.rdf.WriteOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What put, del and set share: they send documents to a space as one transaction. */
abstract class WriteCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final Verb verb;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "An RDF file, or - for Turtle on standard input.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--syntax",
            paramLabel = "SYNTAX",
            description = "ttl, nt, nq, trig, rdf, jsonld, rj, trix and so on (default: by the file's name).")
    private @Nullable String syntax;

    @Option(names = "--allow", paramLabel = "A,B", description = "Only these names and tags may read what is written.")
    private @Nullable List<String> allow;

    @Option(names = "--ttl", paramLabel = "SECONDS", description = "Remove what is written after this time.")
    private @Nullable String ttl;

    @Option(
            names = "--seal-for",
            paramLabel = "NAME",
            split = ",",
            description = "Encrypt each triple, so that only NAME and you can read it.")
    private List<String> sealFor = new ArrayList<>();

    @Option(
            names = "--nesting",
            paramLabel = "LEVELS",
            description = "How deeply a file's brackets or elements may nest (default: ${DEFAULT-VALUE}).")
    private int nesting = RdfReader.USUAL_NESTING;

    @Mixin
    private ClientOptions client = new ClientOptions();

    WriteCommand(Terminal terminal, Verb verb) {
        this.terminal = terminal;
        this.verb = verb;
    }

    @Override
    public Integer call() throws IOException {
        Attributes attributes = Attributes.NONE
                .withAllow(allow == null ? null : WriteOptions.allowList(allow))
                .withTtl(ttl == null ? null : WriteOptions.ttl(ttl));
        RdfReader reader = verb.reader().withNesting(nesting);
        List<Document> documents = new ArrayList<>();
        for (String file : files) {
            Document document = file.equals("-")
                    ? reader.read("<stdin>", terminal.in(), syntax)
                    : reader.read(Path.of(file), syntax);
            document.warnings().forEach(terminal.err()::println);
            documents.add(document);
        }
        try (Client space = client.connect()) {
            Transaction transaction = verb.transaction(documents, attributes);
            if (!sealFor.isEmpty()) {
                transaction = Envelopes.of(space).seal(transaction, Set.copyOf(sealFor));
            }
            terminal.out().println(Outcomes.describe(Outcomes.require(space.commit(transaction))));
        }
        return Exit.SUCCESS;
    }
}
