package org.chalkspace.protocol.identity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.Optional;
import org.chalkspace.protocol.RefusedException;

/** Reads and writes PEM files. */
final class Pem {
    static final String CERTIFICATE = "CERTIFICATE";
    static final String PRIVATE_KEY = "PRIVATE KEY";
    static final String REVOCATIONS = "X509 CRL";

    private static final int LARGEST_FILE = 16 << 20;
    private static final int LINE_LENGTH = 64;

    private Pem() {}

    /** The first block with this label. */
    static byte[] read(Path file, String label) {
        return find(file, label)
                .orElseThrow(() -> new RefusedException(
                        file + ": expected a PEM file with a whole \"-----BEGIN " + label + "-----\" block"));
    }

    static Optional<byte[]> find(Path file, String label) {
        String text = text(file);
        String opening = "-----BEGIN " + label + "-----";
        int start = text.indexOf(opening);
        int end = text.indexOf("-----END " + label + "-----", start);
        if (start < 0 || end < 0) {
            return Optional.empty();
        }
        try {
            String body = text.substring(start + opening.length(), end);
            return Optional.of(Base64.getDecoder().decode(body.replaceAll("\\s", "")));
        } catch (IllegalArgumentException e) {
            throw new RefusedException(file + ": its " + label + " block is damaged or encrypted", e);
        }
    }

    /** PEM is ASCII, so dropping the zero bytes reads UTF-16 too. */
    private static String text(Path file) {
        try {
            if (Files.isDirectory(file) || Files.size(file) > LARGEST_FILE) {
                throw new RefusedException(file + ": expected a PEM file of at most 16 MB");
            }
            return new String(Files.readAllBytes(file), ISO_8859_1).replace("\0", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Replaces the file in one step. A private key is never readable by others, even for a moment. */
    static void write(Path file, String label, byte[] der) throws IOException {
        String body = Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'}).encodeToString(der);
        String text = "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
        Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".chalk", ".tmp");
        try {
            if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                String mode = label.equals(PRIVATE_KEY) ? "rw-------" : "rw-r--r--";
                Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString(mode));
            }
            Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
