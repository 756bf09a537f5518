package org.chalkspace.broker.log;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.chalkspace.broker.state.Batch;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;
import org.jspecify.annotations.Nullable;

/**
 * The format of log entries. A batch takes one entry, or several if it is large, with other nodes' between them. Each has the format's version,
 * the batch's id, its own number, whether it is the last, and its share of the batch's bytes.
 */
final class Entries {
    static final int MAX_PART_BYTES = 1 << 20;

    private static final int FORMAT = 1;

    /** A batch whose next part has not come within this many entries was cut short. Replicas must agree on it. */
    private static final int LONGEST_GAP = 1000;

    private static final class Gathering {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int nextPart;
        long lastIndex;
    }

    private final Map<UUID, Gathering> gatherings = new HashMap<>();

    static List<byte[]> split(Batch batch) {
        byte[] bytes = batch.encode();
        List<byte[]> entries = new ArrayList<>();
        for (int from = 0; from < bytes.length; from += MAX_PART_BYTES) {
            int to = Math.min(bytes.length, from + MAX_PART_BYTES);
            Encoder entry = new Encoder()
                    .number(FORMAT)
                    .uuid(batch.id())
                    .number(entries.size())
                    .flag(to == bytes.length);
            entries.add(entry.bytes(Arrays.copyOfRange(bytes, from, to)).toBytes());
        }
        return entries;
    }

    /**
     * Takes the log's next entry, and gives the batch that it completes. A batch that was cut short is dropped.
     *
     * @param known a batch that need not be decoded if it is the one
     */
    Optional<Batch> join(long index, byte[] entry, @Nullable Batch known) {
        var in = new Decoder(entry);
        long format = in.number();
        if (format != FORMAT) {
            throw new MalformedException("a log entry has format " + format + ", which needs a newer Chalkspace");
        }
        UUID id = in.uuid();
        int part = in.natural();
        gatherings.values().removeIf(each -> index - each.lastIndex > LONGEST_GAP);
        Gathering gathering = part == 0 ? new Gathering() : gatherings.get(id);
        if (gathering == null || part != gathering.nextPart) {
            return Optional.empty();
        }
        gathering.nextPart++;
        gathering.lastIndex = index;
        boolean last = in.flag();
        gathering.bytes.writeBytes(in.bytes());
        if (!last) {
            gatherings.put(id, gathering);
            return Optional.empty();
        }
        gatherings.remove(id);
        return Optional.of(
                known != null && known.id().equals(id) ? known : Batch.decode(id, gathering.bytes.toByteArray()));
    }

    /** A snapshot holds no part of a batch, so it can be taken only now. */
    boolean isBetweenBatches() {
        return gatherings.isEmpty();
    }
}
