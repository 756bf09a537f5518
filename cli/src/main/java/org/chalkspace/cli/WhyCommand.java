package org.chalkspace.cli;

import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chalkspace.kp.why.Absence;
import org.chalkspace.kp.why.Narrator;
import org.chalkspace.kp.why.Outline;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.secured.Omissions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "why",
        description = "Show how a triple came about, or which rule came closest to one that is absent.",
        footer = {"", "Example:", "  chalk why ex:lamp ex:lit true"})
final class WhyCommand implements Callable<Integer> {
    private static final int MOST_TRIPLES = 100;

    enum Format {
        TEXT,
        JSON,
        DOT
    }

    private final Terminal terminal;

    @Mixin
    private PatternArguments arguments = new PatternArguments();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json, or dot for Graphviz.")
    private Format format = Format.TEXT;

    @Mixin
    private ClientOptions client = new ClientOptions();

    WhyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (Client space = client.connect()) {
            Prefixes prefixes = space.prefixes();
            Pattern pattern = arguments.pattern(prefixes);
            Snapshot snapshot = space.read(Set.of(pattern), Detail.PROOFS);
            new Omissions(line -> terminal.err().println("chalk: " + line)).update(snapshot.omissions());
            List<Reasons> reasons = Reasons.of(snapshot);
            if (reasons.size() > MOST_TRIPLES) {
                throw new RefusedException(
                        reasons.size() + " triples match, and why explains at most " + MOST_TRIPLES + " at once");
            }
            var narrator = new Narrator(prefixes);
            if (!reasons.isEmpty()) {
                print(reasons.stream().map(narrator::tell).toList(), json -> WhyJson.write(json, reasons));
            } else if (pattern.subject() != null
                    && pattern.predicate() instanceof Term.Iri predicate
                    && pattern.object() != null) {
                var triple = new Triple(pattern.subject(), predicate, pattern.object());
                Absence absence = Absence.of(triple, space, Clock.system(ZoneId.systemDefault()));
                print(List.of(narrator.tell(triple, absence)), json -> WhyJson.write(json, absence));
            } else {
                terminal.err().println("chalk: no triple matches; to ask why one is absent, name all three parts");
                print(List.of(), json -> WhyJson.write(json, reasons));
            }
        }
        return Exit.SUCCESS;
    }

    private void print(List<Outline> outlines, JsonLine.Fields fields) {
        switch (format) {
            case TEXT -> outlines.forEach(outline -> outline.printText(terminal.out()));
            case DOT -> Outline.printDot(outlines, terminal.out());
            case JSON -> JsonLine.print(terminal.out(), fields);
        }
    }
}
