package org.chalkspace.broker.log;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.SetConfigurationRequest;
import org.apache.ratis.server.RaftServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings each Raft group to the members that the operator listed.
 *
 * <p>A group starts with its founder alone. Every other node starts empty, with no vote, and waits for a leader to take
 * it in. So a new cluster, a node that grows to three, and a member that is replaced all go the same way, and nodes with
 * empty disks can never outvote one that has the data.
 */
final class Membership implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Membership.class);
    private static final long PAUSE_MILLIS = 200;

    private final Members members;
    private final Peers peers;
    private final RaftServer server;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        var thread = new Thread(task, "chalk-membership");
        thread.setDaemon(true);
        return thread;
    });

    Membership(Members members, Peers peers, RaftServer server) {
        this.members = members;
        this.peers = peers;
        this.server = server;
    }

    /** From now on, keeps this node able to ask the others for their votes. */
    void stayInTouch() {
        var unused = timer.scheduleWithFixedDelay(new Redial(members, server), 0, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Whether this node, which lacks a group, is to start it. The founder waits until enough others have answered. */
    boolean mayFound(RaftGroupId group, BooleanSupplier stopped) throws IOException {
        while (members.isFounder() && !stopped.getAsBoolean()) {
            List<RaftGroup> answers = members.others().stream()
                    .flatMap(peer -> peers.ask(peer.getId(), group).stream())
                    .toList();
            if (answers.stream().anyMatch(known -> !known.getPeers().isEmpty())) {
                return false;
            }
            if (answers.size() >= members.witnesses()) {
                return true;
            }
            try {
                Thread.sleep(PAUSE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("interrupted while waiting for the other nodes", e);
            }
        }
        return false;
    }

    /** From now on, takes in the listed nodes that the group lacks, whenever this node leads it. */
    void maintain(RaftServer.Division division) {
        var unused = timer.scheduleWithFixedDelay(() -> review(division), 0, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** From now on, fails the replica if it falls behind the other members and stays there. */
    void watch(RaftServer.Division division, Replica replica) {
        var stall = new Stall(index ->
                members.others().stream().anyMatch(peer -> peers.isPast(peer.getId(), division.getMemberId(), index)));
        long pause = Stall.BETWEEN_LOOKS.toMillis();
        var unused = timer.scheduleWithFixedDelay(
                () -> {
                    if (stall.isShownBy(replica.progress())) {
                        replica.fail(new IOException(Logs.STALLED));
                    }
                },
                pause,
                pause,
                TimeUnit.MILLISECONDS);
    }

    /**
     * Takes in one newcomer at a time. A newcomer cannot vote until a leader has told it that it is in, so with two at
     * once, a founder that lost the lead just then could never be elected again (RATIS-1912). A member is dropped only as
     * another is taken in, so leaders with different lists cannot shrink a group.
     */
    private void review(RaftServer.Division division) {
        if (!division.getInfo().isLeaderReady()) {
            return;
        }
        RaftGroup group = division.getGroup();
        Predicate<RaftPeer> isIn = peer -> group.getPeer(peer.getId()) != null;
        members.all().stream()
                .filter(isIn.negate())
                .filter(peer -> peers.ask(peer.getId(), group.getGroupId()).isPresent())
                .findFirst()
                .ifPresent(newcomer -> change(
                        group.getGroupId(),
                        members.all().stream().filter(isIn.or(newcomer::equals)).toList()));
    }

    private void change(RaftGroupId group, List<RaftPeer> wanted) {
        try {
            if (server.setConfiguration(
                            new SetConfigurationRequest(ClientId.randomId(), members.id(), group, 1, wanted))
                    .isSuccess()) {
                LOG.info(
                        "the members are now {}",
                        wanted.stream().map(RaftPeer::getId).toList());
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("the members did not change, so it is tried again", e);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
