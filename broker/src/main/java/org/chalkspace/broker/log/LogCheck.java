package org.chalkspace.broker.log;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a space's log before Ratis does, and tells a torn last record from damage. Ratis alone would refuse to start
 * after most tears, and would take a damaged length for the end of the log, dropping all that follows.
 *
 * <p>A log file is a header, then records, then zeros. A record is a varint length, an entry, and a checksum of both.
 */
final class LogCheck {
    private static final Logger LOG = LoggerFactory.getLogger(LogCheck.class);
    private static final byte[] HEADER = "RaftLog1".getBytes(US_ASCII);
    private static final Pattern SEGMENT = Pattern.compile("log_(?:(\\d{1,18})-(\\d{1,18})|inprogress_(\\d{1,18}))");
    private static final Pattern SNAPSHOT = Pattern.compile("snapshot\\.\\d+_(\\d{1,18})");
    private static final int NONE = -1;

    /** Every entry starts with this tag of its term. */
    private static final byte TERM_TAG = 8;

    /** {@code last} is {@link #NONE} for the file that is still being written. */
    private record Segment(Path file, long first, long last) {
        static Stream<Segment> of(Path file) {
            Matcher name = SEGMENT.matcher(file.getFileName().toString());
            if (!name.matches()) {
                return Stream.empty();
            }
            return Stream.of(
                    name.group(3) == null
                            ? new Segment(file, Long.parseLong(name.group(1)), Long.parseLong(name.group(2)))
                            : new Segment(file, Long.parseLong(name.group(3)), NONE));
        }
    }

    private LogCheck() {}

    /** Drops a torn last record, and throws for any other damage. */
    static void recover(Path group) throws IOException {
        List<Segment> segments = list(group.resolve("current")).stream()
                .flatMap(Segment::of)
                .sorted(Comparator.comparingLong(Segment::first))
                .toList();
        long snapshot = snapshotIndex(group);
        if (!Files.exists(group.resolve("current/raft-meta"))) {
            throw new IOException("the log in " + group + " is missing");
        }
        long end = NONE;
        for (Segment segment : segments) {
            if (segment.first() > Math.max(end, snapshot) + 1) {
                throw new IOException("the log or snapshot that comes before " + segment.file() + " is missing");
            }
            end = segment.first() + check(segment) - 1;
        }
        if (end < snapshot) {
            // The snapshot came from a leader or a backup. Ratis would append to this log, and leave a gap.
            for (Segment segment : segments) {
                Files.delete(segment.file());
            }
        }
    }

    /** Gives the number of its whole records. */
    private static int check(Segment segment) throws IOException {
        byte[] bytes = Files.readAllBytes(segment.file());
        boolean headed =
                bytes.length >= HEADER.length && Arrays.equals(bytes, 0, HEADER.length, HEADER, 0, HEADER.length);
        int end = headed ? HEADER.length : 0;
        int records = 0;
        for (int next; headed && (next = endOfRecord(bytes, end)) != NONE; end = next) {
            records++;
        }
        boolean clean = IntStream.range(end, bytes.length).allMatch(at -> bytes[at] == 0);
        boolean damaged = segment.last() == NONE
                ? !clean && IntStream.range(end + 1, bytes.length).anyMatch(at -> endOfRecord(bytes, at) != NONE)
                : !clean || records != segment.last() - segment.first() + 1;
        if (damaged) {
            throw new IOException("the log " + segment.file() + " is damaged at byte " + end);
        }
        if (!clean) {
            try (FileChannel file = FileChannel.open(segment.file(), StandardOpenOption.WRITE)) {
                file.truncate(end).force(true);
            }
            LOG.warn("dropped a torn record at the end of {}, from byte {}", segment.file(), end);
        }
        return records;
    }

    /** Where the record that starts here ends, or {@link #NONE} if there is no whole one. */
    private static int endOfRecord(byte[] bytes, int start) {
        int at = start;
        long length = 0;
        for (int shift = 0; ; shift += 7) {
            if (at == bytes.length || shift > Integer.SIZE) {
                return NONE;
            }
            length |= (bytes[at] & 0x7FL) << shift;
            if (bytes[at++] >= 0) {
                break;
            }
        }
        if (length == 0 || at + length + Integer.BYTES > bytes.length || bytes[at] != TERM_TAG) {
            return NONE;
        }
        int end = at + (int) length;
        var checksum = new CRC32C();
        checksum.update(bytes, start, end - start);
        return (int) checksum.getValue() == ByteBuffer.wrap(bytes).getInt(end) ? end + Integer.BYTES : NONE;
    }

    private static long snapshotIndex(Path group) throws IOException {
        return list(group.resolve("sm")).stream()
                .map(file -> SNAPSHOT.matcher(file.getFileName().toString()))
                .filter(Matcher::matches)
                .mapToLong(name -> Long.parseLong(name.group(1)))
                .max()
                .orElse(NONE);
    }

    private static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
