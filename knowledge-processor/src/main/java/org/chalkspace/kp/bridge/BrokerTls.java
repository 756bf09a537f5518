package org.chalkspace.kp.bridge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.chalkspace.protocol.RefusedException;
import org.jspecify.annotations.Nullable;

/** Whom the bridge trusts to be the broker, and what it shows of itself. The broker's name is always checked. */
public final class BrokerTls {
    private static final int LARGEST_FILE = 16 << 20;
    private static final char[] NO_PASSWORD = {};
    private static final Map<String, String> SIGNATURES = Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");
    private static final Pattern BLOCK = Pattern.compile("(?s)-----BEGIN ([A-Z0-9 ]+)-----.*?-----END \\1-----");

    private final SSLContext context;
    private final @Nullable String serverName;

    private BrokerTls(SSLContext context, @Nullable String serverName) {
        this.context = context;
        this.serverName = serverName;
    }

    /**
     * Reads the files at once, so that a broken one is refused before anything starts.
     *
     * @param authorities a PEM or DER file, or null for those that Java trusts
     * @param certificate a PEM file with the bridge's own chain, or null for none
     * @param key its private key, or null if that is in the same file
     * @param serverName the name in the broker's certificate, or null for the URL's host
     */
    public static BrokerTls of(
            @Nullable Path authorities, @Nullable Path certificate, @Nullable Path key, @Nullable String serverName) {
        if (certificate == null && key != null) {
            throw new RefusedException("--key needs a --cert");
        }
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    certificate == null ? null : showing(certificate, requireNonNullElse(key, certificate)),
                    authorities == null ? null : trusting(authorities),
                    null);
            return new BrokerTls(context, serverName);
        } catch (GeneralSecurityException e) {
            throw new RefusedException("TLS cannot be set up with these files: " + e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SSLSocket connect(Socket plain, String host) throws IOException {
        var socket = (SSLSocket) context.getSocketFactory()
                .createSocket(plain, requireNonNullElse(serverName, host), plain.getPort(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private static TrustManager[] trusting(Path file) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate authority : certificates(file)) {
            store.setCertificateEntry("authority" + store.size(), authority);
        }
        var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyManager[] showing(Path certificate, Path key) throws GeneralSecurityException, IOException {
        List<Certificate> chain = certificates(certificate);
        PrivateKey secret = privateKey(key, chain.get(0).getPublicKey().getAlgorithm());
        if (!isPair(secret, chain.get(0).getPublicKey())) {
            throw new RefusedException(key + ": the key is not that of the certificate in " + certificate);
        }
        KeyStore store = emptyStore();
        store.setKeyEntry("bridge", secret, NO_PASSWORD, chain.toArray(Certificate[]::new));
        var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, NO_PASSWORD);
        return factory.getKeyManagers();
    }

    /** A broker would only hang up on a wrong key, and not say why. */
    private static boolean isPair(PrivateKey secret, PublicKey shown) throws GeneralSecurityException {
        String algorithm = SIGNATURES.get(shown.getAlgorithm());
        if (algorithm == null) {
            return true;
        }
        Signature signature = Signature.getInstance(algorithm);
        signature.initSign(secret);
        byte[] signed = signature.sign();
        signature.initVerify(shown);
        try {
            return signature.verify(signed);
        } catch (SignatureException ofAnotherSize) {
            return false;
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static List<Certificate> certificates(Path file) throws IOException {
        byte[] bytes = read(file);
        String pem = blocks(bytes, "CERTIFICATE");
        try {
            List<Certificate> found = List.copyOf(CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(pem.isEmpty() ? bytes : pem.getBytes(ISO_8859_1))));
            if (found.isEmpty()) {
                throw new CertificateException("there is none");
            }
            return found;
        } catch (CertificateException e) {
            throw new RefusedException(file + ": expected a whole \"-----BEGIN CERTIFICATE-----\" block", e);
        }
    }

    private static PrivateKey privateKey(Path file, String algorithm) throws IOException {
        String pem = blocks(read(file), "PRIVATE KEY");
        if (pem.contains("ENCRYPTED")) {
            throw new RefusedException(
                    file + ": the key is encrypted; \"openssl pkey\" writes it without a passphrase");
        }
        try (var parser = new PEMParser(new StringReader(pem))) {
            Object block = parser.readObject();
            if ((block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block) instanceof PrivateKeyInfo key) {
                return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(key.getEncoded()));
            }
        } catch (GeneralSecurityException | IOException | IllegalStateException e) {
            throw new RefusedException(file + ": the key is damaged, or is not that of the certificate", e);
        }
        throw new RefusedException(file + ": expected a whole \"-----BEGIN PRIVATE KEY-----\" block");
    }

    /** The PEM blocks whose labels end in this way. PEM is ASCII, so dropping the zero bytes reads UTF-16 too. */
    private static String blocks(byte[] bytes, String kind) {
        Matcher block = BLOCK.matcher(new String(bytes, ISO_8859_1).replace("\0", ""));
        var found = new StringBuilder();
        while (block.find()) {
            if (block.group(1).endsWith(kind)) {
                block.group()
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .forEach(line -> found.append(line).append('\n'));
            }
        }
        return found.toString();
    }

    private static byte[] read(Path file) throws IOException {
        if (Files.isDirectory(file) || Files.size(file) > LARGEST_FILE) {
            throw new RefusedException(file + ": expected a PEM file of at most 16 MB");
        }
        return Files.readAllBytes(file);
    }
}
