package org.chalkspace.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.identity.Grant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "id",
        description = "Make and revoke the certificates of a secured space.",
        subcommands = {IdCommand.Init.class, IdCommand.Issue.class, IdCommand.Revoke.class},
        footer = {
            "",
            "Example:",
            "  chalk id init --ca ids",
            "  chalk id issue node --ca ids --steward",
            "  chalk id issue alice --ca ids --tag family",
            "  chalk serve --id ids/node"
        })
final class IdCommand implements Callable<Integer> {
    private final Terminal terminal;

    IdCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        throw new RefusedException("say what to do: chalk id init, issue or revoke; see \"chalk id --help\"");
    }

    /** What the three have in common. */
    abstract static class Action implements Callable<Integer> {
        @ParentCommand
        private @Nullable IdCommand parent;

        @Option(names = "--ca", required = true, paramLabel = "DIR", description = "The authority's folder.")
        Path folder = Path.of("");

        Terminal terminal() {
            return requireNonNull(parent).terminal;
        }

        Authority authority() {
            return Authority.open(folder, Clock.systemUTC());
        }
    }

    @Command(
            name = "init",
            description = "Make a certificate authority.",
            footer = {"", "Example:", "  chalk id init --ca ids"})
    static final class Init extends Action {
        @Override
        public Integer call() throws IOException {
            Authority.create(folder, Clock.systemUTC());
            terminal()
                    .out()
                    .println("made " + folder.resolve("ca.crt") + ", which everyone needs, and "
                            + folder.resolve("ca.key") + ", which stays with you");
            return Exit.SUCCESS;
        }
    }

    @Command(
            name = "issue",
            description = "Make NAME.crt and NAME.key, or renew NAME.crt for the same key.",
            footer = {"", "Example:", "  chalk id issue node --ca ids --steward --host pi.local"})
    static final class Issue extends Action {
        @Parameters(paramLabel = "NAME", description = "The holder's name.")
        private String name = "";

        @Option(names = "--tag", paramLabel = "TAG", split = ",", description = "A tag of the holder. May be repeated.")
        private List<String> tags = new ArrayList<>();

        @Option(
                names = "--steward",
                description = "May read and delete everything, run a KP or a link, and serve a node.")
        private boolean steward;

        @Option(
                names = "--host",
                paramLabel = "HOST",
                split = ",",
                description = "A name or address at which a steward serves, besides loopback. May be repeated.")
        private List<String> hosts = new ArrayList<>();

        @Option(names = "--days", paramLabel = "N", description = "How long it is valid (default: ${DEFAULT-VALUE}).")
        private int days = Grant.USUAL_DAYS;

        @Override
        public Integer call() throws IOException {
            var party = new Party(name, new HashSet<>(tags));
            Authority.Issued issued = authority().issue(new Grant(party, steward, hosts, Duration.ofDays(days)));
            terminal()
                    .out()
                    .println((issued.renewed() ? "renewed " : "issued ") + folder.resolve(name) + ": "
                            + (steward ? "a steward" : "a member")
                            + (tags.isEmpty() ? "" : " tagged " + String.join(", ", party.tags()))
                            + (issued.renewed() ? ", with the same key" : "")
                            + ", until "
                            + issued.certificate()
                                    .expiry()
                                    .atOffset(ZoneOffset.UTC)
                                    .toLocalDate());
            return Exit.SUCCESS;
        }
    }

    @Command(
            name = "revoke",
            description = "Revoke every certificate of a name. With a steward's --id, the space hears of it at once.",
            footer = {"", "Example:", "  chalk id revoke alice --ca ids --url mqtts://pi.local:1883/main --id ids/node"
            })
    static final class Revoke extends Action {
        @Parameters(paramLabel = "NAME", description = "The holder's name.")
        private String name = "";

        @Mixin
        private ClientOptions client = new ClientOptions();

        @Override
        public Integer call() throws IOException {
            Authority authority = authority();
            if (!client.isGiven()) {
                authority.revoke(name);
                terminal().out().println("revoked " + name + " in " + folder.resolve("ca.crl"));
                terminal()
                        .err()
                        .println(
                                "chalk: a node that does not have this file learns of it when you repeat this with --url and a steward's --id");
                return Exit.SUCCESS;
            }
            try (Client space = client.connect()) {
                if (!space.identity().isSteward()) {
                    throw new RefusedException("only a steward can tell a space of a revocation");
                }
                Outcomes.require(space.commit(Transaction.builder()
                        .put(Directory.revocations(authority.revoke(name)))
                        .build()));
                terminal()
                        .out()
                        .println("revoked " + name + " in " + folder.resolve("ca.crl") + " and at " + space.url());
            }
            return Exit.SUCCESS;
        }
    }
}
