package org.chalkspace.broker.log;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ratis.RaftConfigKeys;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.apache.ratis.netty.NettyConfigKeys;
import org.apache.ratis.rpc.SupportedRpcType;
import org.apache.ratis.thirdparty.io.netty.handler.ssl.SslProvider;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Tls;

/** Puts the Raft port behind mutual TLS, for stewards alone. Of Ratis's transports, only gRPC has TLS. */
final class RaftTls {
    /** Held, because the JDK forgets the level of a logger that nobody holds. */
    private static final Logger GRPC_LOG = Logger.getLogger("org.apache.ratis.thirdparty.io.grpc");

    private RaftTls() {}

    /** Moves the settings to gRPC, at the same address, and gives the parameters that go with them. */
    static Parameters configure(RaftProperties settings, Credentials credentials) {
        GRPC_LOG.setLevel(Level.SEVERE);
        RaftConfigKeys.Rpc.setType(settings, SupportedRpcType.GRPC);
        GrpcConfigKeys.Server.setHost(settings, NettyConfigKeys.Server.host(settings));
        GrpcConfigKeys.Server.setPort(settings, NettyConfigKeys.Server.port(settings));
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
