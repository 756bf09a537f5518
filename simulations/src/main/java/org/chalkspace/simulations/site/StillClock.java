package org.chalkspace.simulations.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/**
 * The clock of a scenario, which stands still until the script moves it. Its processes map one file, of the time in
 * milliseconds and then the zone's name, so no two of them ever disagree about the time.
 */
public final class StillClock extends Clock {
    /** The variable of a child's environment that names the file. */
    public static final String VARIABLE = "CHALK_SCENARIO_CLOCK";

    private static final VarHandle MILLIS = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private final Path file;
    private final ByteBuffer shared;
    private final ZoneId zone;

    private StillClock(Path file, ByteBuffer shared, ZoneId zone) {
        this.file = file;
        this.shared = shared;
        this.zone = zone;
    }

    static StillClock create(Path file, ZonedDateTime start) throws IOException {
        byte[] zone = start.getZone().getId().getBytes(UTF_8);
        ByteBuffer content = ByteBuffer.allocate(Long.BYTES + zone.length);
        Files.write(
                file,
                content.putLong(start.toInstant().toEpochMilli()).put(zone).array());
        return open(file);
    }

    public static StillClock open(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
            ByteBuffer shared = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
            String zone = UTF_8.decode(shared.duplicate().position(Long.BYTES)).toString();
            return new StillClock(file.toAbsolutePath(), shared, ZoneId.of(zone));
        }
    }

    Path file() {
        return file;
    }

    void moveTo(Instant time) {
        MILLIS.setVolatile(shared, 0, time.toEpochMilli());
    }

    @Override
    public Instant instant() {
        return Instant.ofEpochMilli((long) MILLIS.getVolatile(shared, 0));
    }

    @Override
    public ZoneId getZone() {
        return zone;
    }

    @Override
    public Clock withZone(ZoneId other) {
        return new StillClock(file, shared, other);
    }
}
