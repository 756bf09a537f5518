package org.chalkspace.broker.state;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.wire.AssertionFormat;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/**
 * The whole state of a space at one moment, and the format of its snapshots.
 *
 * <p>A snapshot is a series of blocks, each with its length and checksum: a header that starts with the format's
 * version, then the board's assertions, then the history's changes. The header says how many of each there are.
 */
public final class Image {
    static final Image EMPTY =
            new Image(new View("", 0, Board.EMPTY, Map.of(), Map.of()), 0, List.of(), new byte[] {0}, List.of());

    private static final int FORMAT = 1;
    private static final int BLOCK_BYTES = 256 << 10;
    private static final long RESTORE_LEAP = 1_000_000_000;
    private static final Duration RESTORED_LEASE = Duration.ofSeconds(30);

    private final View view;
    private final long lastToken;
    private final List<UUID> lastBatches;
    private final byte[] sessions;
    private final List<Change> history;

    Image(View view, long lastToken, List<UUID> lastBatches, byte[] sessions, List<Change> history) {
        this.view = view;
        this.lastToken = lastToken;
        this.lastBatches = lastBatches;
        this.sessions = sessions;
        this.history = history;
    }

    /** A board, with no history, sessions or leases. */
    public static Image of(String id, Snapshot board, Map<String, String> prefixes) {
        Board.Draft draft = Board.EMPTY.draft();
        board.assertions().forEach(draft::add);
        var view = new View(id, board.version(), draft.toBoard(), Map.of(), prefixes);
        return new Image(view, 0, List.of(), EMPTY.sessions, List.of());
    }

    /**
     * The space as it goes on after a restore. It keeps its id, which signatures name. Clients may have seen versions and
     * tokens that the backup lacks, so both leap past those. What KPs held goes unless they come back.
     */
    public Image restored() {
        long leap = view.version() + RESTORE_LEAP;
        Map<String, Grant> leases = new HashMap<>();
        for (Assertion assertion : view.board().find(Pattern.ANY)) {
            if (assertion.held() && assertion.route().isEmpty()) {
                leases.put(assertion.owner().name(), new Grant(leap, new UUID(0, 0), RESTORED_LEASE));
            }
        }
        var later = new View(view.id(), leap, view.board(), leases, view.prefixes());
        return new Image(later, leap, List.of(), EMPTY.sessions, List.of());
    }

    public long version() {
        return view.version();
    }

    public long assertions() {
        return view.board().size();
    }

    View view() {
        return view;
    }

    long lastToken() {
        return lastToken;
    }

    List<UUID> lastBatches() {
        return lastBatches;
    }

    byte[] sessions() {
        return sessions;
    }

    List<Change> history() {
        return history;
    }

    public void write(OutputStream stream) throws IOException {
        var out = new DataOutputStream(stream);
        Encoder header = new Encoder().number(FORMAT).text(view.id()).number(view.version());
        header.number(view.leases().size());
        view.leases()
                .forEach((name, grant) -> header.text(name)
                        .number(grant.token())
                        .uuid(grant.session())
                        .number(grant.length().toMillis()));
        header.textMap(view.prefixes())
                .number(lastToken)
                .each(lastBatches, Encoder::uuid)
                .bytes(sessions);
        writeBlock(out, header.number(view.board().size()).number(history.size()));
        writeAll(out, view.board().find(Pattern.ANY), AssertionFormat::write);
        writeAll(
                out,
                history,
                (block, change) -> block.number(change.version())
                        .each(change.removed(), AssertionFormat::write)
                        .each(change.added(), AssertionFormat::write));
        out.flush();
    }

    /** Throws {@link IllegalArgumentException} or {@link EOFException} if the snapshot is damaged. */
    public static Image read(InputStream stream) throws IOException {
        var in = new DataInputStream(stream);
        Decoder header = readBlock(in);
        long format = header.number();
        if (format != FORMAT) {
            throw new MalformedException("it has format " + format + ", which needs a newer Chalkspace");
        }
        String id = header.text();
        long version = header.number();
        Map<String, Grant> leases = new HashMap<>();
        for (int left = header.count(); left > 0; left--) {
            leases.put(header.text(), new Grant(header.number(), header.uuid(), Duration.ofMillis(header.number())));
        }
        Map<String, String> prefixes = header.textMap();
        long lastToken = header.number();
        List<UUID> lastBatches = header.list(Decoder::uuid);
        byte[] sessions = header.bytes();
        var view = new View(id, version, readBoard(in, header.number()), leases, prefixes);
        List<Change> history = new ArrayList<>();
        readAll(
                in,
                header.number(),
                block -> history.add(new Change(
                        block.number(), block.list(AssertionFormat::read), block.list(AssertionFormat::read))));
        return new Image(view, lastToken, lastBatches, sessions, history);
    }

    private static Board readBoard(DataInputStream in, long size) throws IOException {
        Board.Draft draft = Board.EMPTY.draft();
        readAll(in, size, block -> draft.add(AssertionFormat.read(block)));
        return draft.toBoard();
    }

    private static <T> void writeAll(DataOutputStream out, Iterable<T> items, BiConsumer<Encoder, T> writer)
            throws IOException {
        Iterator<T> remaining = items.iterator();
        while (remaining.hasNext()) {
            var block = new Encoder();
            while (remaining.hasNext() && block.size() < BLOCK_BYTES) {
                writer.accept(block, remaining.next());
            }
            writeBlock(out, block);
        }
    }

    private static void readAll(DataInputStream in, long count, Consumer<Decoder> reader) throws IOException {
        long left = count;
        while (left > 0) {
            for (Decoder block = readBlock(in); block.hasMore(); left--) {
                reader.accept(block);
            }
        }
    }

    private static void writeBlock(DataOutputStream out, Encoder block) throws IOException {
        byte[] bytes = block.toBytes();
        out.writeInt(bytes.length);
        out.writeInt(checksum(bytes));
        out.write(bytes);
    }

    private static Decoder readBlock(DataInputStream in) throws IOException {
        int length = in.readInt();
        int checksum = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(length, 0));
        if (bytes.length != length || checksum(bytes) != checksum) {
            throw new MalformedException("a block fails its checksum");
        }
        return new Decoder(bytes);
    }

    private static int checksum(byte[] bytes) {
        var crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
