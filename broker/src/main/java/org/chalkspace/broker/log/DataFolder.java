package org.chalkspace.broker.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.ratis.util.FileUtils;
import org.chalkspace.protocol.RefusedException;

/**
 * A node's folder, locked for as long as it is open.
 *
 * <pre>
 * format          the version of this layout
 * lock
 * member          this node's name, once it has had peers
 * log/GROUP/      Ratis's log and our snapshots of one space
 * log/GROUP.name  that space's name; GROUP.new until the space has been set up
 * </pre>
 */
public final class DataFolder implements AutoCloseable {
    private static final String FORMAT = "chalkspace data 1";
    private static final String NAME = ".name";
    private static final String NEW = ".new";
    private static final String PARTIAL = ".partial";

    /** Closing any channel to a file drops a process's lock on it, so a folder must not be opened twice to find out. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path root;
    private final Path realRoot;
    private final FileChannel lock;

    private DataFolder(Path root, Path realRoot, FileChannel lock) {
        this.root = root;
        this.realRoot = realRoot;
        this.lock = lock;
    }

    public static DataFolder open(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new RefusedException(root + " is a file, and cannot be the data folder");
        }
        Path real = Files.createDirectories(root).toRealPath();
        if (OPEN.contains(real)) {
            throw inUse(root);
        }
        var folder = new DataFolder(
                root,
                real,
                FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        try {
            if (!OPEN.add(real) || folder.lock.tryLock() == null) {
                throw inUse(root);
            }
            folder.prepare();
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static RefusedException inUse(Path root) {
        return new RefusedException("the data folder " + root + " is locked: it is in use by another node");
    }

    private void prepare() throws IOException {
        Path format = root.resolve("format");
        if (!Files.exists(format)) {
            writeDurably(format, out -> out.write((FORMAT + "\n").getBytes(UTF_8)));
        }
        if (!new String(Files.readAllBytes(format), UTF_8).strip().equals(FORMAT)) {
            throw new RefusedException("the data folder " + root + " is in a format that this Chalkspace cannot read");
        }
        Files.createDirectories(log());
        for (Path marker : markers(NEW)) {
            // A crash left this space half set up. It never took a write.
            deleteTree(log().resolve(marker.getFileName().toString().replace(NEW, "")));
            Files.delete(marker);
        }
        try (Stream<Path> files = Files.walk(log())) {
            for (Path leftOver : files.filter(DataFolder::isLeftOver).toList()) {
                Path snapshots = leftOver.resolveSibling("sm");
                if (isSetAside(leftOver) && !Files.exists(snapshots)) {
                    renameDurably(leftOver, snapshots);
                } else {
                    deleteTree(leftOver);
                }
            }
        }
    }

    /** Ratis moves our snapshot out of the way just before it moves the leader's in. */
    private static boolean isSetAside(Path file) {
        return String.valueOf(file.getFileName()).startsWith("sm.tmp");
    }

    /** A snapshot that was being written or received when the node stopped. */
    private static boolean isLeftOver(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.endsWith(PARTIAL) || name.equals("tmp") || isSetAside(file);
    }

    /** Refuses to serve as another node than the folder's, since one disk must never vote under two names. */
    void claimFor(Members members) throws IOException {
        Path file = root.resolve("member");
        boolean named = Files.exists(file);
        String owner = named ? new String(Files.readAllBytes(file), UTF_8).strip() : Members.ALONE.self();
        if (named && members.isAlone()) {
            throw new RefusedException("the data folder " + root + " is that of " + owner
                    + ", one of several nodes: serve it with --node " + owner + " and --peers");
        }
        if (!owner.equals(members.self()) && (named || !spaces().isEmpty() || members.isAlone())) {
            throw new RefusedException((members.isAlone() ? "a node that is alone" : "the node in " + root)
                    + " has the name " + owner + ", and cannot be " + members.self());
        }
        if (!named && !members.isAlone()) {
            writeDurably(file, out -> out.write((members.self() + "\n").getBytes(UTF_8)));
        }
    }

    public List<String> spaces() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path marker : markers(NAME)) {
            names.add(Files.readString(marker).strip());
        }
        Collections.sort(names);
        return names;
    }

    Path log() {
        return root.resolve("log");
    }

    Path log(String space) {
        return log().resolve(group(space).toString());
    }

    static UUID group(String space) {
        return UUID.nameUUIDFromBytes(space.getBytes(UTF_8));
    }

    boolean has(String space) {
        return Files.exists(marker(space, NAME));
    }

    void beginSpace(String space) throws IOException {
        writeDurably(marker(space, NEW), out -> out.write((space + "\n").getBytes(UTF_8)));
    }

    void finishSpace(String space) throws IOException {
        renameDurably(marker(space, NEW), marker(space, NAME));
    }

    /** Writes a file's bytes. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** After a crash, the file is either whole or not there. */
    public static void writeDurably(Path file, Content content) throws IOException {
        Path partial = file.resolveSibling("." + file.getFileName() + PARTIAL);
        try (var out = new FileOutputStream(partial.toFile())) {
            var buffered = new BufferedOutputStream(out);
            content.writeTo(buffered);
            buffered.flush();
            out.getFD().sync();
        } catch (IOException e) {
            Files.deleteIfExists(partial);
            throw e;
        }
        renameDurably(partial, file);
    }

    private static void renameDurably(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        force(requireNonNull(to.toAbsolutePath().getParent()));
    }

    /** Makes a file that another has written outlast a power cut. */
    static void sync(Path file) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        force(file);
        force(folder);
        force(requireNonNull(folder.getParent()));
    }

    private static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    private Path marker(String space, String suffix) {
        return log().resolve(group(space) + suffix);
    }

    private List<Path> markers(String suffix) throws IOException {
        try (Stream<Path> files = Files.list(log())) {
            return files.filter(file -> file.getFileName().toString().matches("[0-9a-f-]{36}\\" + suffix))
                    .toList();
        }
    }

    private static void deleteTree(Path folder) throws IOException {
        if (Files.exists(folder)) {
            FileUtils.deleteFully(folder);
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }

    @Override
    public void close() throws IOException {
        lock.close();
        OPEN.remove(realRoot);
    }
}
