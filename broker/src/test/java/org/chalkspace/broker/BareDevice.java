package org.chalkspace.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;

/** An MQTT 3.1.1 client that reads only when told to, as no real client can be made to. Its packets are under 128 bytes. */
final class BareDevice implements AutoCloseable {
    private static final int CONNECT = 0x10;
    private static final int SUBSCRIBE = 0x82;
    private static final int PATIENCE_MILLIS = 60_000;

    private final Socket socket;
    private final boolean accepted;

    /** Connects with a clean session, and no keep-alive. */
    BareDevice(int port, String clientId) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(PATIENCE_MILLIS);
        send(CONNECT, text("MQTT") + "\4\2\0\0" + text(clientId));
        accepted = socket.getInputStream().readNBytes(4)[3] == 0;
    }

    boolean isAccepted() {
        return accepted;
    }

    void subscribe(String filter) throws IOException {
        send(SUBSCRIBE, "\0\1" + text(filter) + "\0");
        assertThat(socket.getInputStream().readNBytes(5)).containsExactly(0x90, 3, 0, 1, 0);
    }

    long bytesUntilClosed() throws IOException {
        return socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void send(int type, String body) throws IOException {
        socket.getOutputStream().write(new byte[] {(byte) type, (byte) body.length()});
        socket.getOutputStream().write(body.getBytes(UTF_8));
    }

    private static String text(String ascii) {
        return "\0" + (char) ascii.length() + ascii;
    }
}
