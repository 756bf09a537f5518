package org.chalkspace.broker.log;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.RaftConfigKeys;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.netty.NettyConfigKeys;
import org.apache.ratis.rpc.SupportedRpcType;
import org.apache.ratis.server.RaftServerConfigKeys;
import org.apache.ratis.util.SizeInBytes;
import org.apache.ratis.util.TimeDuration;

/** Where we differ from Ratis's defaults, and why. */
final class RatisSettings {
    static final String HOST = "127.0.0.1";

    private RatisSettings() {}

    static RaftProperties of(Path storage, long segmentBytes) {
        var settings = new RaftProperties();
        RaftServerConfigKeys.setStorageDir(settings, List.of(storage.toFile()));
        // Even a group of one opens a port. Nobody needs to find it.
        RaftConfigKeys.Rpc.setType(settings, SupportedRpcType.NETTY);
        NettyConfigKeys.Server.setHost(settings, HOST);
        NettyConfigKeys.Server.setPort(settings, 0);
        // A lone member has nobody to wait for, and must outlive a suspended machine.
        RaftServerConfigKeys.Rpc.setFirstElectionTimeoutMin(settings, millis(1));
        RaftServerConfigKeys.Rpc.setFirstElectionTimeoutMax(settings, millis(10));
        RaftServerConfigKeys.setCloseThreshold(settings, TimeDuration.valueOf(36_500, TimeUnit.DAYS));
        RaftServerConfigKeys.LeaderElection.setLeaderStepDownWaitTime(
                settings, TimeDuration.valueOf(36_500, TimeUnit.DAYS));
        // The state machine recognises retries itself.
        RaftServerConfigKeys.RetryCache.setExpiryTime(settings, millis(1000));
        configureLog(settings, segmentBytes);
        // See Replica.takeSnapshot.
        RaftServerConfigKeys.Snapshot.setAutoTriggerEnabled(settings, true);
        RaftServerConfigKeys.Snapshot.setAutoTriggerThreshold(settings, 1);
        return settings;
    }

    private static void configureLog(RaftProperties settings, long segmentBytes) {
        // Logging each commit index would cost a second sync for every write.
        RaftServerConfigKeys.Log.setLogMetadataEnabled(settings, false);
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
