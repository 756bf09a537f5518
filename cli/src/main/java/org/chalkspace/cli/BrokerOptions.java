package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.chalkspace.kp.bridge.Broker;
import org.chalkspace.kp.bridge.BrokerTls;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.syntax.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the bridge's broker is, and how to get in. */
final class BrokerOptions {
    private static final String PASSWORD_VARIABLE = "CHALK_BROKER_PASSWORD";

    @Parameters(
            paramLabel = "BROKER_URL",
            description = "The devices' broker: mqtt://HOST[:PORT] or mqtts://HOST[:PORT].")
    private String url = "";

    @Option(
            names = {"--user", "--username"},
            paramLabel = "NAME",
            description = "The bridge's user name on the broker.")
    private @Nullable String user;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "A file whose one line is the password (default: $" + PASSWORD_VARIABLE + ").")
    private @Nullable Path passwordFile;

    @Option(
            names = "--password",
            paramLabel = "TEXT",
            description = "The password itself. Other users of this machine can see it.")
    private @Nullable String password;

    @Option(
            names = "--cafile",
            paramLabel = "FILE",
            description = "The authority of the broker's certificate (default: those that Java trusts).")
    private @Nullable Path authorities;

    @Option(
            names = "--cert",
            paramLabel = "FILE",
            description = "The bridge's certificate, if the broker asks for one.")
    private @Nullable Path certificate;

    @Option(names = "--key", paramLabel = "FILE", description = "Its private key, unless that is in the same file.")
    private @Nullable Path key;

    @Option(
            names = "--server-name",
            paramLabel = "NAME",
            description = "The name in the broker's certificate, if it is not the URL's host.")
    private @Nullable String serverName;

    @Option(names = "--client-id", paramLabel = "ID", description = "The MQTT client id (default: a random one).")
    private @Nullable String clientId;

    Broker broker() throws IOException {
        Broker broker = Broker.parse(url);
        if (user != null) {
            broker = broker.withUser(user);
        }
        if (clientId != null) {
            broker = broker.withClientId(clientId);
        }
        if (authorities != null || certificate != null || key != null || serverName != null) {
            broker = broker.withTls(BrokerTls.of(authorities, certificate, key, serverName));
        }
        return password(broker).map(broker::withPassword).orElse(broker);
    }

    private Optional<String> password(Broker broker) throws IOException {
        if (password != null && passwordFile != null) {
            throw new RefusedException("give either --password or --password-file");
        }
        if (passwordFile != null) {
            return Optional.of(onlyLine(passwordFile));
        }
        if (password != null || broker.password().isPresent() || broker.user().isEmpty()) {
            return Optional.ofNullable(password);
        }
        return Optional.ofNullable(System.getenv(PASSWORD_VARIABLE)).filter(text -> !text.isEmpty());
    }

    private static String onlyLine(Path file) throws IOException {
        List<String> lines =
                Source.read(file).text().lines().filter(line -> !line.isBlank()).toList();
        if (lines.size() != 1) {
            throw new RefusedException(file + ": expected one line with the password, but it has " + lines.size());
        }
        return lines.get(0);
    }
}
