package org.chalkspace.simulations.site;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.simulations.site.Description.Data;
import org.chalkspace.simulations.site.Description.Kp;
import org.chalkspace.simulations.site.Description.Space;
import org.jspecify.annotations.Nullable;

/** A running node with the spaces and KPs of a {@link Description}. Closing it, from any thread, ends them all. */
public final class Site implements AutoCloseable {
    private static final Pattern NODE_ADDRESS = Pattern.compile("mqtts?://([^/\\s]+)");

    private static final Identity NODE = Identity.steward(Party.of("site-node"));

    private final Description description;
    private final Launcher launcher;
    private final List<Child> children = new ArrayList<>();
    private final List<Child> kps = new ArrayList<>();
    private final Links links = new Links(space -> Client.connect(url(space), identity(Identity.ADMIN)));
    private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
    private @Nullable Path scratch;
    private @Nullable Certificates certificates;
    private @Nullable StillClock clock;
    private Map<String, String> declaredPrefixes = Map.of();
    private String address = "";
    private boolean closed;

    /** A site of which nothing runs yet. */
    public Site(Description description, Launcher launcher) {
        this.description = description;
        this.launcher = launcher;
    }

    /** Starts the node on free ports, with a data folder that goes when the site is closed. */
    public void startTemporaryNode() throws IOException {
        startNode(newScratch().resolve("data"), 0, 0);
    }

    /** The same, for a scenario: the node and the KPs get a clock that only {@link #moveClock} moves. */
    public void startTemporaryNode(Span span) throws IOException {
        Path folder = newScratch();
        clock = StillClock.create(folder.resolve("clock"), span.start());
        if (description.secured()) {
            certificates = Certificates.covering(span, folder.resolve("ids"));
        }
        startNode(folder.resolve("data"), 0, 0);
    }

    private synchronized Path newScratch() throws IOException {
        scratch = Files.createTempDirectory("chalk-site");
        Runtime.getRuntime().addShutdownHook(new Thread(this::closeAtExit));
        return scratch;
    }

    /**
     * Starts the node, and puts the first board on each space that has never been written. Returns the node's URLs.
     *
     * @param port 0 for any free one
     * @param httpPort null for the node's own choice
     */
    public String startNode(Path data, int port, @Nullable Integer httpPort) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--data=" + data.toAbsolutePath(), "--port=" + port));
        if (httpPort != null) {
            arguments.add("--http=" + httpPort);
        }
        description.spaces().forEach(space -> arguments.add("--space=" + space.name()));
        if (description.secured() && certificates == null) {
            certificates = new Certificates(
                    Objects.requireNonNullElse(scratch, description.folder()).resolve("ids"));
        }
        if (certificates != null) {
            arguments.add("--id=" + certificates.of(NODE));
        }
        Child node = start("node", arguments);
        var firstBoard = new FirstBoard(description.spaces(), launcher.log());
        declaredPrefixes = firstBoard.prefixes();
        String ready = awaitReady(node);
        Matcher url = NODE_ADDRESS.matcher(ready);
        if (!url.find()) {
            throw new UnreachableException("the node did not say where it is: " + ready);
        }
        address = url.group(1);
        for (Space space : description.spaces()) {
            if (!space.firstBoard().isEmpty() && isNew(space)) {
                space.firstBoard().forEach(file -> put(space, file, firstBoard.of(file)));
            }
        }
        return ready.replaceFirst("^ready\\W*", "");
    }

    private boolean isNew(Space space) {
        try (Client client = Client.connect(url(space.name()), identity(Identity.ADMIN))) {
            // A secured node itself writes each certificate that it meets.
            Snapshot directory = client.read(Directory.PATTERNS, Detail.SUMMARY);
            return directory.version() == directory.assertions().size();
        }
    }

    private void put(Space space, Data data, Transaction transaction) {
        try (Client client = Client.connect(url(space.name()), identity(data.owner()))) {
            if (client.commit(transaction) instanceof Outcome.Refused refused) {
                throw new RefusedException(data.file() + ": " + refused.reason());
            }
        }
    }

    /** Starts every link and then every KP, and returns once each has taken its first step. */
    public void startKps() throws IOException {
        description.links().forEach(link -> links.start(link, failure::complete));
        for (Space space : description.spaces()) {
            for (Kp kp : space.kps()) {
                List<String> arguments = new ArrayList<>(List.of("kp", "--url=" + url(space.name())));
                arguments.addAll(kp.arguments());
                if (certificates != null) {
                    arguments.add("--id=" + certificates.of(Identity.steward(Party.of(kp.name()))));
                }
                kps.add(start(kp.name(), arguments));
            }
        }
        kps.forEach(this::awaitReady);
    }

    /** Starts every bridge, and returns once the board has what their brokers had retained. */
    public void startBridges() throws IOException {
        List<Child> bridges = new ArrayList<>();
        for (Description.Bridge bridge : description.bridges()) {
            List<String> arguments = new ArrayList<>(List.of("bridge", "--url=" + url(bridge.space())));
            arguments.add("--as=" + bridge.name());
            arguments.addAll(bridge.arguments());
            if (certificates != null) {
                arguments.add("--id=" + certificates.of(Identity.member(Party.of(bridge.name()))));
            }
            bridges.add(start(bridge.name(), arguments));
        }
        bridges.forEach(this::awaitReady);
    }

    private synchronized Child start(String name, List<String> arguments) throws IOException {
        if (closed) {
            throw new UnreachableException("stopped before " + name + " started");
        }
        Child child = new Child(name, launcher, description.folder(), arguments, clock);
        children.add(child);
        var unused = child.ended().thenAccept(failure::complete);
        return child;
    }

    private String awaitReady(Child child) {
        CompletableFuture.anyOf(child.ready(), failure).join();
        requireRunning();
        return child.ready().join();
    }

    /** The time of a scenario. */
    public Instant now() {
        return requireNonNull(clock).instant();
    }

    /** Sets a scenario's clock, and has each KP look at it. */
    public void moveClock(Instant time) {
        requireNonNull(clock).moveTo(time);
        kps.forEach(Child::nudge);
    }

    /** The KPs that have yet to act on the last move of the clock. */
    public List<String> behindTheClock() {
        return kps.stream().filter(Child::isBehindTheClock).map(Child::name).toList();
    }

    /** Whether each link has copied all that its source had when this was called. */
    public boolean linksAreCurrent() {
        return links.areCurrent();
    }

    public SpaceUrl url(String space) {
        return new SpaceUrl(description.secured(), List.of(address), space);
    }

    /** What a party connects as. A secured site gives it a certificate. */
    public Identity identity(Identity party) {
        return certificates == null ? party : Identity.read(certificates.of(party));
    }

    /** The prefixes that the first board's files declare. */
    public Map<String, String> declaredPrefixes() {
        return declaredPrefixes;
    }

    /** Completes with the reason when the first of the processes ends. */
    public CompletableFuture<RuntimeException> failure() {
        return failure;
    }

    /** Throws the reason if one of the processes has ended. */
    public void requireRunning() {
        if (failure.isDone()) {
            throw failure.join();
        }
    }

    /** Ctrl-C leaves no temporary data folder behind. */
    private void closeAtExit() {
        try {
            close();
        } catch (IOException e) {
            launcher.log().accept("cannot remove " + scratch + ": " + e.getMessage());
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            children.forEach(Child::mute);
            links.close();
            children.forEach(Child::askToStop);
            children.forEach(Child::awaitStop);
            if (scratch != null) {
                Folders.delete(scratch);
            }
        }
    }
}
