package org.chalkspace.kp.bridge;

import java.net.Socket;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.client.TlsSocket;
import org.jspecify.annotations.Nullable;

/** Someone else's MQTT broker, and how to get in. {@code toString()} gives its URL without the login. */
public final class Broker {
    private static final Pattern URL =
            Pattern.compile("(?is)(?:(?<scheme>\\w+)://)?(?:(?<user>[^:]*)(?::(?<password>.*))?@)?"
                    + "(?<host>[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(?<port>\\d{1,5}))?/?");
    private static final int HIGHEST_PORT = 65_535;

    private final String address;
    private final @Nullable BrokerTls tls;
    private final @Nullable String user;
    private final @Nullable String password;
    private final String clientId;

    private Broker(
            String address,
            @Nullable BrokerTls tls,
            @Nullable String user,
            @Nullable String password,
            String clientId) {
        this.address = address;
        this.tls = tls;
        this.user = user;
        this.password = password;
        this.clientId = clientId;
    }

    /** Reads {@code mqtt[s]://[USER[:PASSWORD]@]HOST[:PORT]}. No error repeats it, since it may hold a password. */
    public static Broker parse(String url) {
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw malformed();
        }
        boolean secure = switch (group(parts, "scheme").orElse("mqtt").toLowerCase(Locale.ROOT)) {
            case "mqtt", "tcp" -> false;
            case "mqtts", "ssl", "tls" -> true;
            default -> throw malformed();
        };
        int port = group(parts, "port").map(Integer::parseInt).orElse(secure ? 8883 : 1883);
        if (port == 0 || port > HIGHEST_PORT) {
            throw malformed();
        }
        return new Broker(
                parts.group("host") + ":" + port,
                secure ? BrokerTls.of(null, null, null, null) : null,
                group(parts, "user").map(Vocabulary::decode).orElse(null),
                group(parts, "password").map(Vocabulary::decode).orElse(null),
                "chalk" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }

    private static Optional<String> group(Matcher parts, String name) {
        return Optional.ofNullable(parts.group(name)).filter(text -> !text.isEmpty());
    }

    private static RefusedException malformed() {
        return new RefusedException("a broker's URL is mqtt://HOST[:PORT] or mqtts://HOST[:PORT], with no path");
    }

    public Broker withUser(String name) {
        return new Broker(address, tls, name, password, clientId);
    }

    public Broker withPassword(String secret) {
        if (user == null) {
            throw new RefusedException("a password needs a --user");
        }
        return new Broker(address, tls, user, secret, clientId);
    }

    public Broker withClientId(String id) {
        return new Broker(address, tls, user, password, id);
    }

    public Broker withTls(BrokerTls settings) {
        if (tls == null) {
            throw new RefusedException(this + " is not encrypted, so TLS options are of no use: write mqtts://");
        }
        return new Broker(address, settings, user, password, clientId);
    }

    public Optional<String> user() {
        return Optional.ofNullable(user);
    }

    public Optional<String> password() {
        return Optional.ofNullable(password);
    }

    String address() {
        return address;
    }

    String clientId() {
        return clientId;
    }

    boolean isSecure() {
        return tls != null;
    }

    Socket newSocket() {
        return tls == null ? new Socket() : new TlsSocket(tls::connect);
    }

    @Override
    public String toString() {
        return (isSecure() ? "mqtts://" : "mqtt://") + address;
    }
}
