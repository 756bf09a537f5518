package org.chalkspace.broker.log;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ratis.RaftConfigKeys;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcConfigKeys;
import org.apache.ratis.netty.NettyConfigKeys;
import org.apache.ratis.rpc.SupportedRpcType;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.util.SizeInBytes;
import org.apache.ratis.util.TimeDuration;

/** Where we differ from Ratis's defaults, and why. */
final class RatisSettings {
    /** Held, because the JDK forgets the level of a logger that nobody holds. */
    private static final Logger GRPC_LOG = Logger.getLogger("org.apache.ratis.thirdparty.io.grpc");

    private RatisSettings() {}

    static RaftProperties of(Path storage, long segmentBytes, Members members, boolean secured) {
        var settings = new RaftProperties();
        RaftServerConfigKeys.setStorageDir(settings, List.of(storage.toFile()));
        RaftServerConfigKeys.setCloseThreshold(settings, TimeDuration.valueOf(36_500, TimeUnit.DAYS));
        configureTransport(settings, members, secured);

        // The state machine recognises retries itself.
        RaftServerConfigKeys.RetryCache.setExpiryTime(settings, millis(1000));
        configureLog(settings, segmentBytes);
        if (members.isAlone()) {
            configureAlone(settings);
        } else {
            configureShared(settings);
        }
        // See Replica.takeSnapshot.
        RaftServerConfigKeys.Snapshot.setAutoTriggerEnabled(settings, true);
        RaftServerConfigKeys.Snapshot.setAutoTriggerThreshold(settings, 0);
        return settings;
    }

    /** Of Ratis's transports only gRPC has TLS, and Netty starts faster. */
    private static void configureTransport(RaftProperties settings, Members members, boolean secured) {
        if (secured || !members.isAlone()) {
            GRPC_LOG.setLevel(Level.OFF);
            RaftConfigKeys.Rpc.setType(settings, SupportedRpcType.GRPC);
            GrpcConfigKeys.Server.setHost(settings, members.host());
            GrpcConfigKeys.Server.setPort(settings, members.port());
        } else {
            RaftConfigKeys.Rpc.setType(settings, SupportedRpcType.NETTY);
            NettyConfigKeys.Server.setHost(settings, members.host());
            NettyConfigKeys.Server.setPort(settings, members.port());
        }
    }

    private static void configureAlone(RaftProperties settings) {
        // A lone member has nobody to wait for, and must outlive a suspended machine.
        RaftServerConfigKeys.Rpc.setFirstElectionTimeoutMin(settings, millis(1));
        RaftServerConfigKeys.Rpc.setFirstElectionTimeoutMax(settings, millis(10));
        RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(
                settings, TimeDuration.valueOf(36_500, TimeUnit.DAYS));

        // Logging each commit index would cost a second sync for every write.
        RaftServerConfigKeys.Log.setLogMetadataEnabled(settings, false);
    }

    private static void configureShared(RaftProperties settings) {
        // A follower may need two timeouts to miss the leader, and a split vote takes a third.
        RaftServerConfigKeys.Rpc.setTimeoutMin(settings, millis(400));
        RaftServerConfigKeys.Rpc.setTimeoutMax(settings, millis(800));
        RaftServerConfigKeys.Rpc.setFirstElectionTimeoutMin(settings, millis(400));
        RaftServerConfigKeys.Rpc.setFirstElectionTimeoutMax(settings, millis(800));

        // A leader that lost its majority may be the only one that can win the next election.
        RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(settings, millis(800));

        // A newcomer is silent while it loads a large snapshot.
        RaftServerConfigKeys.setStagingTimeout(settings, millis(30_000));

        // Without this entry, followers would hear of a commit only with the next heartbeat.
        RaftServerConfigKeys.Log.setLogMetadataEnabled(settings, true);
        RaftServerConfigKeys.Log.Appender.setWaitTimeMin(settings, millis(0));

        // A member that comes back must not wait seconds for the leader to try again.
        RaftServerConfigKeys.Log.Appender.setRetryPolicy(settings, "10ms,10, 200ms,2000000000");

        // Ratis would chain each append to the last, so that after one had failed or been dropped, none would ever
        // succeed.
        RaftServerConfigKeys.Log.setAppendEntriesComposeEnabled(settings, false);
        // A follower that is just behind a new snapshot should not need it.
        RaftServerConfigKeys.Log.setPurgePreservationLogNum(settings, 32);
        RaftServerConfigKeys.Log.Appender.setSnapshotChunkSizeMax(settings, SizeInBytes.valueOf(1 << 20));
    }

    private static void configureLog(RaftProperties settings, long segmentBytes) {
        RaftServerConfigKeys.Log.setPurgeUptoSnapshotIndex(settings, true);
        RaftServerConfigKeys.Log.setPurgeGap(settings, 1);
        // The defaults would take hundreds of megabytes for each space.
        RaftServerConfigKeys.Log.setSegmentSizeMax(settings, SizeInBytes.valueOf(segmentBytes));
        RaftServerConfigKeys.Log.setSegmentCacheNumMax(settings, 2);
        RaftServerConfigKeys.Log.setPreallocatedSize(settings, SizeInBytes.valueOf(1 << 20));
        RaftServerConfigKeys.Log.Appender.setBufferByteLimit(
                settings, SizeInBytes.valueOf(Entries.MAX_PART_BYTES + 1024L));
        RaftServerConfigKeys.Log.setWriteBufferSize(settings, SizeInBytes.valueOf(Entries.MAX_PART_BYTES + 2048L));
    }

    private static TimeDuration millis(long millis) {
        return TimeDuration.valueOf(millis, TimeUnit.MILLISECONDS);
    }
}
