package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Folders;
import org.chalkspace.simulations.site.Launcher;
import org.chalkspace.simulations.site.Site;

/**
 * The time from a device's write to its seeing a KP's result: the write's synced commit, the step, the step's synced
 * commit, and four MQTT hops. The node and the KP are processes of their own.
 */
public final class Reaction {
    private static final String RULES = """
            hold("dev:display", "set:text", Text) :- "prop:reading"("dev:sensor", Text).
            """;

    private Reaction() {}

    /** Takes the samples one after another, once {@code warmUp} others have been thrown away. */
    public static Latencies measure(Launcher launcher, int warmUp, int samples)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("chalk-bench");
        try {
            Files.writeString(folder.resolve("display.lp"), RULES);
            try (Site site = new Site(Description.of(folder), launcher)) {
                site.startTemporaryNode();
                site.startKps();
                try (Device device = new Device(site.url("main"))) {
                    List<Duration> times = new ArrayList<>();
                    for (int reading = 0; reading < warmUp + samples; reading++) {
                        times.add(react(device, "\"" + reading + "\""));
                    }
                    return new Latencies(times.subList(warmUp, times.size()));
                }
            }
        } finally {
            Folders.delete(folder);
        }
    }

    private static Duration react(Device device, String text) throws InterruptedException {
        long start = System.nanoTime();
        device.set("<urn:chalkspace:dev:sensor> <urn:chalkspace:prop:reading> " + text + " .");
        device.awaitAdded(line -> line.contains("<urn:chalkspace:set:text> " + text));
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
