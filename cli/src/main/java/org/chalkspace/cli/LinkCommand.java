package org.chalkspace.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.chalkspace.broker.Link;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.simulations.site.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "link",
        description = "Copy rule sets and facts from another space into --url, and keep the copy current. "
                + "With neither --rules nor --facts, copy everything.",
        footer = {"", "Example:", "  chalk link mqtt://127.0.0.1:1883/home --url mqtt://127.0.0.1:1884/car --rules"})
final class LinkCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FROM_URL", description = "The space to copy from.")
    private String from = "";

    @Option(names = "--rules", description = "Copy published rule sets.")
    private boolean rules;

    @Option(
            names = "--facts",
            paramLabel = "PREDICATE",
            description = "Copy the triples with this predicate. May be repeated.")
    private List<String> predicates = new ArrayList<>();

    @Option(
            names = "--from-id",
            paramLabel = "DIR/NAME",
            description = "Read a secured FROM_URL as the holder of this certificate.")
    private @Nullable Path fromId;

    @Mixin
    private ClientOptions client = new ClientOptions();

    LinkCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        SpaceUrl sourceUrl = SpaceUrl.parse(from);
        try (Shutdown shutdown = Shutdown.onSignal();
                Client source = Client.connect(sourceUrl, reader(sourceUrl));
                Client target = client.connect();
                Link link = Link.start(
                        source,
                        target,
                        new Selection(rules, predicates)
                                .patterns(
                                        source.prefixes().with(target.prefixes().namespaces())))) {
            link.failure().thenAccept(cause -> shutdown.fail(new RefusedException("the link has stopped: " + cause)));
            terminal.out().println("ready " + source.url() + " -> " + target.url());
            terminal.out().flush();
            shutdown.await();
        }
        return Exit.SUCCESS;
    }

    private Identity reader(SpaceUrl source) {
        if (fromId == null && source.secure()) {
            throw new RefusedException(source + " is a secured space: say who reads it with --from-id DIR/NAME");
        }
        return fromId == null ? Identity.ADMIN : Identity.read(fromId);
    }
}
