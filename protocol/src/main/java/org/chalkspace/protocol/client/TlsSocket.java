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
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Tls;
import org.jspecify.annotations.Nullable;

/** Looks to Paho like a plain socket. Closing it closes the socket underneath, since TLS would wait for a stuck writer. */
final class TlsSocket extends Socket {
    private static final int HANDSHAKE_MILLIS = Channel.CONNECT_SECONDS * 1000;

    private final Socket plain = new Socket();
    private final Credentials credentials;
    private @Nullable SSLSocket secured;

    TlsSocket(Credentials credentials) {
        this.credentials = credentials;
    }

    @Override
    public void connect(SocketAddress address, int timeout) throws IOException {
        plain.connect(address, timeout);
        plain.setSoTimeout(HANDSHAKE_MILLIS);
        secured = Tls.connect(credentials, plain, ((InetSocketAddress) address).getHostString());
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
