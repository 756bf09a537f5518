package org.chalkspace.cli;

import org.chalkspace.protocol.rdf.Verb;
import picocli.CommandLine.Command;

@Command(
        name = "set",
        description = "Replace the caller's values for each subject and predicate that RDF files name.",
        footer = {"", "Example:", "  chalk set reading.ttl --as thermometer --ttl 600"})
final class SetCommand extends WriteCommand {
    SetCommand(Terminal terminal) {
        super(terminal, Verb.SET);
    }
}
