package org.chalkspace.simulations.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.kp.bridge.Broker;
import org.chalkspace.protocol.RefusedException;
import org.jspecify.annotations.Nullable;

/** A small site to begin with: rules for one lamp, their test, and a {@code site.conf}. */
public final class Starter {
    private Starter() {}

    /**
     * Writes every file, or none if one is in the way. Returns the files.
     *
     * @param broker the URL of a broker to bridge, or null to leave those lines as comments
     */
    public static List<Path> write(Path folder, @Nullable String broker) throws IOException {
        Map<Path, String> files = new LinkedHashMap<>();
        files.put(folder.resolve("site.conf"), resource("site.conf") + bridgeLines(broker));
        for (String name : List.of("lights.lp", "lights.scenario")) {
            files.put(folder.resolve(name), resource(name));
        }
        for (Path file : files.keySet()) {
            if (Files.exists(file, NOFOLLOW_LINKS)) {
                throw new RefusedException(file + " exists already, so nothing was written; name a new folder");
            }
        }
        requireNoSite(folder);
        Files.createDirectories(folder);
        for (Map.Entry<Path, String> file : files.entrySet()) {
            Files.writeString(file.getKey(), file.getValue(), CREATE_NEW);
        }
        return List.copyOf(files.keySet());
    }

    /** A {@code site.conf} would keep the files that are there from running. */
    private static void requireNoSite(Path folder) throws IOException {
        if (Files.exists(folder, NOFOLLOW_LINKS)) {
            List<Path> present = new ArrayList<>(Folders.filesEndingWith(folder, ".lp"));
            present.addAll(Folders.filesEndingWith(folder, ".ttl"));
            if (!present.isEmpty()) {
                throw new RefusedException(
                        present.get(0) + " makes the folder a site already, so nothing was written; name a new folder");
            }
        }
    }

    private static String bridgeLines(@Nullable String broker) throws IOException {
        String lines = resource("bridge.conf");
        if (broker == null) {
            return lines.replace("BROKER_URL", "mqtt://localhost").replaceAll("(?m)^(?=[a-z])", "#");
        }
        if (!broker.matches("[\\p{Graph}&&[^@\"']]+")) {
            throw new RefusedException("--broker takes mqtt://HOST[:PORT] or mqtts://HOST[:PORT];"
                    + " give a user and a password afterwards, in site.conf");
        }
        var unused = Broker.parse(broker);
        return lines.replace("BROKER_URL", broker);
    }

    private static String resource(String name) throws IOException {
        try (InputStream text = requireNonNull(Starter.class.getResourceAsStream("starter/" + name), name)) {
            return new String(text.readAllBytes(), UTF_8);
        }
    }
}
