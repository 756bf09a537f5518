package org.chalkspace.cli;

import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.chalkspace.kp.check.Check;
import org.chalkspace.kp.check.print.TextReport;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.protocol.Client;
import org.chalkspace.solver.syntax.Program;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rules",
        description = "Publish, list, show and withdraw rule sets.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Example:", "  chalk rules publish lights.lp --name lights --as alice"})
final class RulesCommand {
    private static final int SHORT_HASH = 12;

    private final Terminal terminal;

    RulesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Command(
            name = "publish",
            description = "Put rules on the board, in place of the caller's set of that name, and warn of clashes.",
            footer = {"", "Example:", "  chalk rules publish lights.lp --name lights --as alice"})
    int publish(
            @Mixin RuleFiles files,
            @Option(names = "--name", required = true, paramLabel = "SET", description = "The set's name.") String set,
            @Option(
                            names = "--allow",
                            split = ",",
                            paramLabel = "NAME",
                            description = "Let the rules use only facts with these owners or tags.")
                    @Nullable
                    List<String> allow,
            @Mixin ClientOptions client)
            throws IOException {
        Program program = files.parse(terminal);
        try (Client space = client.connect()) {
            RuleSets.Receipt receipt =
                    new RuleSets(space).publish(set, program, allow == null ? Set.of() : Set.copyOf(allow));
            terminal.out()
                    .println((receipt.changed() ? "published " : "unchanged ") + receipt.name() + " "
                            + brief(receipt.hash()));
            terminal.out().flush();
            Check.inSpace(receipt.name(), space).ifPresent(report -> TextReport.warn(report, terminal.err()));
        }
        return Exit.SUCCESS;
    }

    @Command(
            name = "list",
            description = "List the sets of a space.",
            footer = {"", "Example:", "  chalk rules list"})
    int list(@Mixin ClientOptions client) {
        List<List<String>> rows = new ArrayList<>();
        try (Client space = client.connect()) {
            new RuleSets(space).list().forEach(set -> rows.add(row(set)));
        }
        if (!rows.isEmpty()) {
            rows.add(0, List.of("SET", "HASH", "STATEMENTS", "PUBLISHED", "NOTE"));
            Columns.print(rows, terminal.out());
        }
        return Exit.SUCCESS;
    }

    @Command(
            name = "show",
            description = "Print a set's rules.",
            footer = {"", "Example:", "  chalk rules show alice/lights"})
    int show(@Parameters(paramLabel = "OWNER/SET", description = "The set.") String name, @Mixin ClientOptions client) {
        RuleSetName wanted = RuleSetName.parse(name);
        try (Client space = client.connect()) {
            RuleSet.Published set = new RuleSets(space).read(wanted);
            terminal.out().println(("% " + set.name() + " sha256:" + set.hash() + " " + limit(set)).strip());
            terminal.out().print(set.program());
        }
        return Exit.SUCCESS;
    }

    @Command(
            name = "withdraw",
            description = "Remove a set. KPs that run it stop doing so.",
            footer = {"", "Example:", "  chalk rules withdraw alice/lights --as alice"})
    int withdraw(
            @Parameters(paramLabel = "OWNER/SET", description = "The set.") String name, @Mixin ClientOptions client) {
        RuleSetName wanted = RuleSetName.parse(name);
        try (Client space = client.connect()) {
            new RuleSets(space).withdraw(wanted);
        }
        terminal.out().println("withdrew " + wanted);
        return Exit.SUCCESS;
    }

    private static List<String> row(RuleSet set) {
        if (set instanceof RuleSet.Published published) {
            return List.of(
                    set.name().toString(),
                    brief(published.hash()),
                    Integer.toString(published.program().statements().size()),
                    published.time().truncatedTo(ChronoUnit.SECONDS).toString(),
                    limit(published));
        }
        return List.of(set.name().toString(), "-", "-", "-", "malformed: " + ((RuleSet.Malformed) set).reason());
    }

    private static String limit(RuleSet.Published set) {
        return set.allow() == null ? "" : "allow " + String.join(",", set.allow());
    }

    private static String brief(String hash) {
        return hash.substring(0, SHORT_HASH);
    }
}
