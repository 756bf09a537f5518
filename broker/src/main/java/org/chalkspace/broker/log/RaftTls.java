package org.chalkspace.broker.log;

import org.apache.ratis.conf.Parameters;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.apache.ratis.thirdparty.io.netty.handler.ssl.SslProvider;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Tls;

/** Puts the Raft port behind mutual TLS, for stewards alone. */
final class RaftTls {
    private RaftTls() {}

    static Parameters parameters(Credentials credentials) {
        var parameters = new Parameters();
        GrpcConfigKeys.TLS.setConf(
                parameters,
                GrpcTlsConfig.newBuilder()
                        .setKeyManager(Tls.keyManager(credentials))
                        .setTrustManager(Tls.trustManager(credentials, Tls.Clients.STEWARDS))
                        .setMutualTls(true)
                        .setSslProvider(SslProvider.JDK)
                        .build());
        return parameters;
    }
}
