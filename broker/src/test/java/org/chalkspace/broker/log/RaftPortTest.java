package org.chalkspace.broker.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.protocol.identity.Tls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RaftPortTest {
    @Test
    void onlyAStewardIsAnsweredOnTheRaftPort(@TempDir Path folder) throws IOException {
        Authority authority = Authority.create(folder, Clock.systemUTC());
        authority.issue(Grant.steward(Party.of("node")));
        authority.issue(Grant.member(Party.of("alice")));
        Credentials node = Credentials.read(folder.resolve("node"));
        try (DataFolder data = DataFolder.open(folder.resolve("data"));
                var logs = new Logs(data, Members.ALONE, 1 << 20, new CompletableFuture<>(), node)) {
            logs.start();

            assertThat(firstByte(logs.port(), node)).isNotNegative();
            assertThatThrownBy(() -> firstByte(logs.port(), Credentials.read(folder.resolve("alice"))))
                    .isInstanceOf(IOException.class);
        }
    }

    /** An HTTP/2 server speaks first. */
    private static int firstByte(int port, Credentials credentials) throws IOException {
        try (var socket = (SSLSocket)
                Tls.context(credentials).getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setApplicationProtocols(new String[] {"h2"});
            socket.setSSLParameters(parameters);
            return socket.getInputStream().read();
        }
    }
}
