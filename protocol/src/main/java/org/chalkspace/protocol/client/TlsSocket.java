package org.chalkspace.protocol.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Looks to Paho like a plain socket. Closing it closes the socket underneath, since TLS would wait for a stuck writer. */
public final class TlsSocket extends Socket {
    private static final int HANDSHAKE_MILLIS = Channel.CONNECT_SECONDS * 1000;

    /** Secures a socket that is connected to this host. */
    public interface Handshake {
        SSLSocket over(Socket plain, String host) throws IOException;
    }

    private final Socket plain = new Socket();
    private final Handshake handshake;
    private @Nullable SSLSocket secured;

    public TlsSocket(Handshake handshake) {
        this.handshake = handshake;
    }

    @Override
    public void connect(SocketAddress address, int timeout) throws IOException {
        plain.connect(address, timeout);
        plain.setSoTimeout(HANDSHAKE_MILLIS);
        secured = handshake.over(plain, ((InetSocketAddress) address).getHostString());
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return requireNonNull(secured).getInputStream();
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return requireNonNull(secured).getOutputStream();
    }

    @Override
    public void setTcpNoDelay(boolean on) throws SocketException {
        plain.setTcpNoDelay(on);
    }

    @Override
    public synchronized void setSoTimeout(int millis) throws SocketException {
        plain.setSoTimeout(millis);
    }

    @Override
    public synchronized void close() throws IOException {
        plain.close();
    }
}
