package org.chalkspace.cli;

import org.chalkspace.protocol.rdf.Verb;
import picocli.CommandLine.Command;

@Command(
        name = "put",
        description = "Assert the triples of RDF files, as one transaction.",
        footer = {"", "Example:", "  chalk put building.ttl --as alice --allow family"})
final class PutCommand extends WriteCommand {
    PutCommand(Terminal terminal) {
        super(terminal, Verb.PUT);
    }
}
