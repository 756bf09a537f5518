package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Folders;
import org.chalkspace.simulations.site.Launcher;
import org.chalkspace.simulations.site.Site;

/**
 * The time from a device's write to its seeing a KP's result: the write's synced commit, the step, the step's synced
 * commit, and four MQTT hops. The node and the KP are processes of their own. In a secured space all three speak TLS,
 * the node attests the write, the KP verifies that and signs its result, and the node verifies the result.
 */
public record Reaction(Latencies open, Latencies secured) {
    private static final String RULES = """
            hold("dev:display", "set:text", Text) :- "prop:reading"("dev:sensor", Text).
            """;
    private static final Identity DEVICE = Identity.member(Party.of("device"));

    /**
     * Takes the samples one after another, once {@code warmUp} others have been thrown away. The two spaces take turns,
     * so that whatever else the machine does weighs on both.
     */
    public static Reaction measure(Launcher launcher, int warmUp, int samples)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("chalk-bench");
        try {
            Files.writeString(folder.resolve("display.lp"), RULES);
            List<Description.Space> spaces = Description.of(folder).spaces();
            try (Site openSite = new Site(new Description(folder, spaces, false), launcher);
                    Site securedSite = new Site(new Description(folder, spaces, true), launcher);
                    Device openDevice = start(openSite);
                    Device securedDevice = start(securedSite)) {
                List<Duration> open = new ArrayList<>();
                List<Duration> secured = new ArrayList<>();
                for (int reading = 0; reading < warmUp + samples; reading++) {
                    open.add(react(openDevice, "\"" + reading + "\""));
                    secured.add(react(securedDevice, "\"" + reading + "\""));
                }
                return new Reaction(
                        new Latencies(open.subList(warmUp, open.size())),
                        new Latencies(secured.subList(warmUp, secured.size())));
            }
        } finally {
            Folders.delete(folder);
        }
    }

    /** How many times as long the median is in the secured space. */
    public double ratio() {
        return (double) secured.median().toNanos() / open.median().toNanos();
    }

    private static Device start(Site site) throws IOException {
        site.startTemporaryNode();
        site.startKps();
        return new Device(site.url("main"), site.identity(DEVICE));
    }

    private static Duration react(Device device, String text) throws InterruptedException {
        long start = System.nanoTime();
        device.set("<urn:chalkspace:dev:sensor> <urn:chalkspace:prop:reading> " + text + " .");
        device.awaitAdded(line -> line.contains("<urn:chalkspace:set:text> " + text));
        return Duration.ofNanos(System.nanoTime() - start);
    }
}
