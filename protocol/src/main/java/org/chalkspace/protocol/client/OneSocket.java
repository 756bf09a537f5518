package org.chalkspace.protocol.client;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.SocketFactory;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Tls;

/** Gives Paho a socket that sends at once, and that its owner can close at any moment. */
public final class OneSocket extends SocketFactory {
    private final Socket socket;

    /** @param socket not yet connected */
    public OneSocket(Socket socket) {
        this.socket = socket;
    }

    OneSocket(Identity identity) {
        Credentials credentials = identity.credentials();
        socket = credentials == null
                ? new Socket()
                : new TlsSocket((plain, host) -> Tls.connect(credentials, plain, host));
    }

    @Override
    public Socket createSocket() throws IOException {
        socket.setTcpNoDelay(true);
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket(InetAddress.getByName(host), port);
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        createSocket().connect(new InetSocketAddress(host, port));
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket(InetAddress.getByName(host), port, localHost, localPort);
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) throws IOException {
        socket.bind(new InetSocketAddress(localHost, localPort));
        return createSocket(host, port);
    }

    public void close() {
        try {
            socket.close();
        } catch (IOException ignored) {
            // A socket that fails to close is of no further use either way.
        }
    }
}
