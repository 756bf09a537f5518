package org.chalkspace.protocol.identity;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;

/** Mutual TLS between the holders of one authority's certificates. */
public final class Tls {
    /** Small devices often have only TLS 1.2. */
    public static final List<String> PROTOCOLS = List.of("TLSv1.3", "TLSv1.2");

    private Tls() {}

    /** Whom a server lets finish the handshake. A client accepts only a steward's valid certificate for the host. */
    public enum Clients {
        /** Anyone whom the authority has certified. The server must then ask {@link Trust#objection}, and can say why it refuses. */
        CERTIFIED,
        /** Stewards whose certificates are valid now. */
        STEWARDS
    }

    public static KeyManager keyManager(Credentials credentials) {
        return new OwnKey(credentials);
    }

    public static TrustManager trustManager(Credentials credentials, Clients clients) {
        return new PeerCheck(credentials.trust(), clients);
    }

    public static SSLContext context(Credentials credentials) {
        try {
            var context = SSLContext.getInstance("TLS");
            context.init(
                    new KeyManager[] {keyManager(credentials)},
                    new TrustManager[] {trustManager(credentials, Clients.CERTIFIED)},
                    null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no TLS", e);
        }
    }

    /** Shakes hands with a node over a connected socket. */
    public static SSLSocket connect(Credentials credentials, Socket socket, String host) throws IOException {
        // A new context has no session to resume, so the node's certificate is checked every time.
        var secured =
                (SSLSocket) context(credentials).getSocketFactory().createSocket(socket, host, socket.getPort(), true);
        SSLParameters parameters = secured.getSSLParameters();
        parameters.setProtocols(PROTOCOLS.toArray(String[]::new));
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secured.setSSLParameters(parameters);
        secured.startHandshake();
        return secured;
    }
}
