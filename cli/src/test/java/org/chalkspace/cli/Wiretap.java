package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLSocket;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Tls;

/** Shows a test what a node sees of its clients: it ends their TLS with the node's key, and passes on all they say. */
final class Wiretap implements AutoCloseable {
    private final Path ids;
    private final int nodePort;
    private final SSLServerSocket server;
    private final List<ByteArrayOutputStream> streams = new CopyOnWriteArrayList<>();

    Wiretap(Path ids, int nodePort) throws IOException {
        this.ids = ids;
        this.nodePort = nodePort;
        server = (SSLServerSocket)
                tls("node").getServerSocketFactory().createServerSocket(0, 10, InetAddress.getLoopbackAddress());
        server.setNeedClientAuth(true);
        inBackground(() -> {
            while (true) {
                relay((SSLSocket) server.accept());
            }
        });
    }

    String url() {
        return "mqtts://127.0.0.1:" + server.getLocalPort() + "/main";
    }

    /** All the bytes so far, in both directions, one character each. */
    String traffic() {
        return streams.stream().map(stream -> stream.toString(ISO_8859_1)).collect(joining());
    }

    private void relay(SSLSocket client) throws IOException {
        String name = Certificate.of((X509Certificate) client.getSession().getPeerCertificates()[0])
                .name();
        Socket node = tls(name).getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), nodePort);
        inBackground(() -> copy(client, node));
        inBackground(() -> copy(node, client));
    }

    private void copy(Socket from, Socket to) throws IOException {
        var heard = new ByteArrayOutputStream();
        streams.add(heard);
        byte[] buffer = new byte[1 << 14];
        try (to) {
            to.setTcpNoDelay(true);
            for (int count = 0; count >= 0; count = from.getInputStream().read(buffer)) {
                heard.write(buffer, 0, count);
                to.getOutputStream().write(buffer, 0, count);
            }
        }
    }

    private SSLContext tls(String name) {
        return Tls.context(Credentials.read(ids.resolve(name)));
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void inBackground(Work work) {
        var thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // One end has left.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
