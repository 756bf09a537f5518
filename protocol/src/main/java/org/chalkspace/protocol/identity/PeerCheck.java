package org.chalkspace.protocol.identity;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Optional;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.chalkspace.protocol.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Judges the other end of a TLS connection, in words that a user can act on. The JDK checks a node's host. */
final class PeerCheck extends X509ExtendedTrustManager {
    private static final Logger LOG = LoggerFactory.getLogger(PeerCheck.class);

    private final Trust trust;
    private final Tls.Clients clients;

    PeerCheck(Trust trust, Tls.Clients clients) {
        this.trust = trust;
        this.clients = clients;
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[] {trust.authority().x509()};
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        try {
            Certificate client = holder(chain);
            if (clients == Tls.Clients.STEWARDS || !trust.issued(client)) {
                requireSteward(client);
            }
        } catch (CertificateException e) {
            LOG.warn("refused a connection: {}", e.getMessage());
            throw e;
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        checkClientTrusted(chain, authType);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        checkClientTrusted(chain, authType);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        checkNode(chain, jdk -> jdk.checkServerTrusted(chain, authType));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        checkNode(chain, jdk -> jdk.checkServerTrusted(chain, authType, socket));
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        checkNode(chain, jdk -> jdk.checkServerTrusted(chain, authType, engine));
    }

    private interface StandardCheck {
        void run(X509ExtendedTrustManager jdk) throws CertificateException;
    }

    private void checkNode(X509Certificate[] chain, StandardCheck check) throws CertificateException {
        Certificate node = holder(chain);
        requireSteward(node);
        try {
            check.run(standardManager());
        } catch (CertificateException e) {
            throw new CertificateException(
                    node + " does not cover this host (" + e.getMessage() + "); issue it with --host", e);
        }
    }

    private void requireSteward(Certificate peer) throws CertificateException {
        Optional<String> objection = trust.objection(peer, Instant.now());
        if (objection.isPresent()) {
            throw new CertificateException(objection.get());
        }
        if (!peer.isSteward()) {
            throw new CertificateException(peer + " is a member's, and only a steward's can serve a node");
        }
    }

    private static Certificate holder(X509Certificate[] chain) throws CertificateException {
        try {
            return Certificate.of(chain[0]);
        } catch (RefusedException e) {
            throw new CertificateException(e.getMessage(), e);
        }
    }

    private X509ExtendedTrustManager standardManager() {
        try {
            var anchors = KeyStore.getInstance(KeyStore.getDefaultType());
            anchors.load(null, null);
            anchors.setCertificateEntry("authority", trust.authority().x509());
            var factory = TrustManagerFactory.getInstance("PKIX");
            factory.init(anchors);
            return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("this Java cannot check certificates", e);
        }
    }
}
