package org.chalkspace.cli;

import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chalkspace.kp.bridge.Bridge;
import org.chalkspace.kp.bridge.BridgeSettings;
import org.chalkspace.kp.bridge.Broker;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bridge",
        description = "Join the devices of an existing MQTT broker to a space: "
                + "their messages become triples, and set: triples become their commands.",
        footer = {
            "",
            "Example:",
            "  chalk bridge mqtt://localhost --topic 'zigbee2mqtt/#' --as bridge \\",
            "      --url mqtt://127.0.0.1:1884/main"
        })
final class BridgeCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--topic", paramLabel = "FILTER", description = "The topics that are devices. May be repeated.")
    private List<String> filters = new ArrayList<>();

    @Option(
            names = "--expose",
            paramLabel = "PREDICATE",
            description = "Show this predicate's triples in Home Assistant. May be repeated.")
    private List<String> exposed = new ArrayList<>();

    @Option(
            names = "--discovery-prefix",
            paramLabel = "TOPIC",
            description = "Home Assistant's discovery prefix (default: " + BridgeSettings.DISCOVERY_PREFIX + ").")
    private String discoveryPrefix = BridgeSettings.DISCOVERY_PREFIX;

    @Option(
            names = "--stale-after",
            paramLabel = "SECONDS",
            description = "How long readings outlast the broker or the bridge (default: "
                    + BridgeSettings.STALE_AFTER_SECONDS + ").")
    private double staleAfter = BridgeSettings.STALE_AFTER_SECONDS;

    @Mixin
    private BrokerOptions login = new BrokerOptions();

    @Mixin
    private ClientOptions client = new ClientOptions();

    BridgeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Broker broker = login.broker();
        var settings = new BridgeSettings(filters, predicates(), discoveryPrefix, KpCommand.seconds(staleAfter));
        try (Shutdown shutdown = Shutdown.onSignal();
                Bridge bridge = Bridge.start(
                        client.url(),
                        client.identity(),
                        broker,
                        settings,
                        Clock.systemUTC(),
                        terminal.err()::println)) {
            var unusedFailure = bridge.failure().thenAccept(shutdown::fail);
            var unusedReady = bridge.ready().thenRun(() -> {
                terminal.out().println("ready " + broker + " <-> " + client.url());
                terminal.out().flush();
            });
            shutdown.await();
        }
        return Exit.SUCCESS;
    }

    private Set<Term.Iri> predicates() {
        Set<Term.Iri> predicates = new HashSet<>();
        if (!exposed.isEmpty()) {
            try (Client reader = client.connect()) {
                Prefixes prefixes = reader.prefixes();
                exposed.forEach(text -> predicates.add(predicate(text, prefixes)));
            }
        }
        return predicates;
    }

    private static Term.Iri predicate(String text, Prefixes prefixes) {
        if (prefixes.parse(text) instanceof Term.Iri iri) {
            return iri;
        }
        throw new RefusedException("--expose takes a predicate, and " + text + " is not an IRI");
    }
}
