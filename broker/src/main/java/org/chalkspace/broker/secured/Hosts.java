package org.chalkspace.broker.secured;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.identity.Certificate;

/** The hosts that a node's certificate covers, in the form that they have in a URL. */
public final class Hosts {
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");
    private static final Set<String> EVERYWHERE = Set.of("0.0.0.0", "[0:0:0:0:0:0:0:0]");

    private final Certificate certificate;
    private final List<String> hosts;

    Hosts(Certificate certificate) {
        this.certificate = certificate;
        hosts = certificate.hosts().stream().map(Hosts::canonical).toList();
    }

    public static String inUrl(InetAddress address) {
        if (address instanceof Inet6Address) {
            return address.isLoopbackAddress() ? "[::1]" : "[" + address.getHostAddress() + "]";
        }
        return address.getHostAddress();
    }

    public boolean cover(String host) {
        return hosts.contains(canonical(host)) || hosts.contains(canonical(host).replaceFirst("^[^.]+\\.", "*."));
    }

    /** The host to tell clients of, for a node that listens at this address. */
    public String toReach(String address) {
        if (cover(address)) {
            return address;
        }
        return hosts.stream()
                .filter(host -> !LOOPBACK.contains(host) && !host.startsWith("*"))
                .findFirst()
                .or(() -> Optional.of("127.0.0.1").filter(loopback -> EVERYWHERE.contains(address)))
                .orElseThrow(() -> new RefusedException(certificate + " does not cover " + address
                        + ", so no client would accept it: issue it with --host " + address));
    }

    /** An IPv6 address has many spellings. In brackets, it is parsed and never looked up. */
    private static String canonical(String host) {
        try {
            return host.contains(":")
                    ? inUrl(InetAddress.getByName(host.startsWith("[") ? host : "[" + host + "]"))
                    : host.toLowerCase(Locale.ROOT);
        } catch (UnknownHostException notAnAddress) {
            return host;
        }
    }
}
