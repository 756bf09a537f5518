package org.chalkspace.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UTFDataFormatException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import org.chalkspace.broker.log.DataFolder;
import org.chalkspace.broker.log.Logs;
import org.chalkspace.broker.state.Image;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.client.ResumingClient;

/**
 * One space at one version, as the node has it: with owners, allow lists, lineage, signatures and unopened envelopes. Its
 * file is a line that names the format, the space's name and that name's hash, and then a snapshot.
 */
public final class Backup {
    private static final byte[] FORMAT = "chalkspace backup 1\n".getBytes(UTF_8);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final String space;
    private final Image image;

    private Backup(String space, Image image) {
        this.space = space;
        this.image = image;
    }

    /** Reads a running space, without holding up its writers. The caller must be a steward. */
    public static Backup take(SpaceUrl url, Identity steward) {
        if (!steward.isSteward()) {
            throw new RefusedException("only a steward can make a backup, since a member may not read everything");
        }
        try (ResumingClient client = ResumingClient.connect(url, steward, PATIENCE)) {
            Snapshot board = client.read(Set.of(Pattern.ANY), Detail.PROOFS);
            return new Backup(
                    url.space(),
                    Image.of(client.status().id(), board, client.prefixes().namespaces()));
        }
    }

    /** Throws {@link RefusedException} unless the file is a whole backup. */
    public static Backup read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new RefusedException(file + " is a folder, and not a backup");
        }
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            if (!Arrays.equals(in.readNBytes(FORMAT.length), FORMAT)) {
                throw new RefusedException(file + " is not a backup that this Chalkspace can read");
            }
            String space = in.readUTF();
            if (in.readInt() != space.hashCode()) {
                throw damaged(file, "its name fails its checksum");
            }
            SpaceUrl.requireSpaceName(space);
            return new Backup(space, Image.read(in));
        } catch (EOFException e) {
            throw damaged(file, "it ends too early");
        } catch (IllegalArgumentException | UTFDataFormatException e) {
            throw damaged(file, String.valueOf(e.getMessage()));
        }
    }

    public String space() {
        return space;
    }

    public long version() {
        return image.version();
    }

    public long assertions() {
        return image.assertions();
    }

    /** A file that is there already is replaced only once the new one is whole and on disk. */
    public void write(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new RefusedException(file + " is not a plain file, and cannot take a backup");
        }
        DataFolder.writeDurably(file, stream -> {
            var out = new DataOutputStream(stream);
            out.write(FORMAT);
            out.writeUTF(space);
            out.writeInt(space.hashCode());
            image.write(out);
        });
    }

    /**
     * Adds the space to a data folder that lacks it and is not being served.
     *
     * @return the version at which the space goes on
     */
    public long restore(Path data) throws IOException {
        Image restored = image.restored();
        try (DataFolder folder = DataFolder.open(data)) {
            Logs.seed(folder, space, restored);
        }
        return restored.version();
    }

    private static RefusedException damaged(Path file, String cause) {
        return new RefusedException("the backup " + file + " is damaged: " + cause);
    }
}
