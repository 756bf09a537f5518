package org.chalkspace.broker.log;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.storage.FileInfo;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.SnapshotRetentionPolicy;
import org.apache.ratis.statemachine.impl.SimpleStateMachineStorage;
import org.apache.ratis.statemachine.impl.SingleFileSnapshotInfo;
import org.apache.ratis.util.FileUtils;
import org.apache.ratis.util.MD5FileUtil;
import org.chalkspace.broker.state.Image;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The snapshots of one space. One is written, in the background, when the log has grown by about the size of the last.
 * So the work stays in proportion to the writes, and the folder in proportion to the board.
 */
final class Snapshots extends SimpleStateMachineStorage {
    private static final Logger LOG = LoggerFactory.getLogger(Snapshots.class);

    /** Replaying an entry costs about as much as this many more bytes would. */
    private static final int ENTRY_OVERHEAD = 256;

    /** What a snapshot must leave for the log. */
    private static final long LEAST_ROOM = 2 << 20;

    private static final long SEED_INDEX = 1000;

    private static final SnapshotRetentionPolicy KEEP_ONE = new SnapshotRetentionPolicy() {
        @Override
        public int getNumSnapshotsRetained() {
            return 1;
        }
    };

    private final long minimumGap;
    private final AtomicLong unreported = new AtomicLong(-1);
    private volatile CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);
    private volatile File incoming = new File("");
    private long loggedBytes;
    private boolean suspended;
    private volatile long snapshotBytes;

    Snapshots(long minimumGap) {
        this.minimumGap = minimumGap;
    }

    @Override
    public void init(RaftStorage storage) throws IOException {
        super.init(storage);
        incoming = storage.getStorageDir().getTmpDir();
    }

    Image load(SingleFileSnapshotInfo snapshot) throws IOException {
        Path file = snapshot.getFile().getPath();
        snapshotBytes = Files.size(file);
        // The node may have stopped before the log that this snapshot covers was dropped.
        unreported.set(snapshot.getIndex());
        try (var in = new BufferedInputStream(Files.newInputStream(file))) {
            return Image.read(in);
        } catch (IllegalArgumentException | EOFException e) {
            throw new IOException("the snapshot " + file + " is damaged: "
                    + Objects.requireNonNullElse(e.getMessage(), "it ends too early"));
        }
    }

    /** Gives a space that has just been founded a state that outranks its few log entries. */
    static void seed(Path group, Image image) throws IOException {
        Path file = group.resolve("sm").resolve(getSnapshotFileName(1, SEED_INDEX));
        DataFolder.writeDurably(file, image::write);
        MD5FileUtil.computeAndSaveMd5ForFile(file.toFile());
    }

    void logged(int bytes) {
        loggedBytes += bytes + ENTRY_OVERHEAD;
    }

    synchronized void writeIfDue(TermIndex position, Supplier<Image> state) {
        if (loggedBytes >= Math.max(minimumGap, snapshotBytes) && writing.isDone() && !suspended) {
            loggedBytes = 0;
            Image image = state.get();
            writing = CompletableFuture.runAsync(
                    () -> write(position, image), task -> new Thread(task, "chalk-snapshot").start());
        }
    }

    /** The log index of a snapshot that has been finished since the last call, or -1. */
    long takeFinished() {
        return unreported.getAndSet(-1);
    }

    boolean isBeingWritten() {
        return !writing.isDone();
    }

    /** The most that has come of any snapshot that a leader has begun to send. */
    long incomingBytes() {
        return children(incoming)
                .flatMap(Snapshots::children)
                .mapToLong(File::length)
                .max()
                .orElse(0);
    }

    synchronized void awaitIdle() {
        writing.join();
    }

    /** Leaves the folder alone, so that Ratis can replace it. */
    synchronized void suspend() {
        suspended = true;
        writing.join();
        // Ratis keeps what came of every transfer that broke off. The one that has just ended is the newest.
        long newest = children(incoming).mapToLong(File::lastModified).max().orElse(0);
        children(incoming).filter(transfer -> transfer.lastModified() < newest).forEach(Snapshots::discard);
    }

    /** Gives the snapshot that Ratis has put here. Ratis does not sync it, though it drops the log that it covers. */
    synchronized SingleFileSnapshotInfo resume() throws IOException {
        suspended = false;
        loggedBytes = 0;
        SingleFileSnapshotInfo installed = loadLatestSnapshot();
        DataFolder.sync(installed.getFile().getPath());
        return installed;
    }

    /** Ratis would list the folder after every entry. Old snapshots go when a new one is finished instead. */
    @Override
    public void cleanupOldSnapshots(SnapshotRetentionPolicy unused) {}

    private void write(TermIndex position, Image image) {
        File file = getSnapshotFile(position.getTerm(), position.getIndex());
        try {
            if (file.getParentFile().getUsableSpace() < snapshotBytes + LEAST_ROOM) {
                throw new IOException("the disk is too full");
            }
            DataFolder.writeDurably(file.toPath(), image::write);
            snapshotBytes = file.length();
            var info = new FileInfo(file.toPath(), MD5FileUtil.computeAndSaveMd5ForFile(file));
            updateLatestSnapshot(new SingleFileSnapshotInfo(info, position));
            super.cleanupOldSnapshots(KEEP_ONE);
            unreported.set(position.getIndex());
        } catch (IOException | RuntimeException e) {
            LOG.warn("cannot write the snapshot {}, so the log is kept: {}", file, e.getMessage());
        }
    }

    private static void discard(File transfer) {
        try {
            FileUtils.deleteFully(transfer);
        } catch (IOException e) {
            LOG.warn("cannot delete {}: {}", transfer, e.getMessage());
        }
    }

    private static Stream<File> children(File folder) {
        return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
    }
}
