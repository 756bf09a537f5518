package org.chalkspace.cli;

import org.chalkspace.protocol.rdf.Verb;
import picocli.CommandLine.Command;

@Command(
        name = "del",
        description = "Delete the triples of RDF files. A member deletes its own assertions, and a steward everyone's.",
        footer = {"", "Example:", "  chalk del old.ttl --as alice"})
final class DelCommand extends WriteCommand {
    DelCommand(Terminal terminal) {
        super(terminal, Verb.DEL);
    }
}
