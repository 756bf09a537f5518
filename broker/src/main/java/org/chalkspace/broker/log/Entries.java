package org.chalkspace.broker.log;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.chalkspace.broker.state.Batch;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;
import org.jspecify.annotations.Nullable;

/**
 * The format of log entries. A batch takes one entry, or several in a row if it is large. Each has the format's version,
 * the batch's id, its own number, whether it is the last, and its share of the batch's bytes.
 */
final class Entries {
    static final int MAX_PART_BYTES = 1 << 20;

    private static final int FORMAT = 1;

    private ByteArrayOutputStream gathered = new ByteArrayOutputStream();
    private @Nullable UUID gathering;
    private int nextPart;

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
    Optional<Batch> join(byte[] entry, @Nullable Batch known) {
        var in = new Decoder(entry);
        long format = in.number();
        if (format != FORMAT) {
            throw new MalformedException("a log entry has format " + format + ", which needs a newer Chalkspace");
        }
        UUID id = in.uuid();
        int part = in.natural();
        if (part == 0) {
            restart(id);
        }
        if (part != nextPart || !id.equals(gathering)) {
            return Optional.empty();
        }
        nextPart++;
        boolean last = in.flag();
        gathered.writeBytes(in.bytes());
        if (!last) {
            return Optional.empty();
        }
        Batch batch = known != null && known.id().equals(id) ? known : Batch.decode(id, gathered.toByteArray());
        restart(null);
        return Optional.of(batch);
    }

    private void restart(@Nullable UUID id) {
        gathered = new ByteArrayOutputStream();
        gathering = id;
        nextPart = 0;
    }
}
