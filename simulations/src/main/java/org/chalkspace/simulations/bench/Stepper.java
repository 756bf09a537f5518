package org.chalkspace.simulations.bench;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.chalkspace.kp.diff.Intentions;
import org.chalkspace.kp.diff.Plan;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.policy.Policy;
import org.chalkspace.kp.policy.Referee;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.reason.Action;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.kp.seal.Classifier;
import org.chalkspace.kp.seal.Mailroom;
import org.chalkspace.kp.seal.Sealing;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Parser;

/** The stages of a KP, stepped by hand against a real node. Only here can lineage be left out. */
final class Stepper implements Subscription.Listener, Lease.Listener {
    private static final Verdict UNTRACED = new Verdict.Admitted(Lineage.of(Set.of(Basis.EMPTY), List.of()), false);
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Set<Pattern> BOARD = Set.of(Pattern.ANY);

    private final Building building;
    private final Client sensors;
    private final Client client;
    private final Replica replica = new Replica(Rig.KP);
    private final Intentions intentions;
    private final Reasoner reasoner;
    private final Queue<Runnable> events = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Long> token = new CompletableFuture<>();
    private final List<Duration> beforeCommit = new ArrayList<>();

    Stepper(Rig rig, Workload workload, int triples, boolean traced) {
        building = rig.build(workload, triples);
        sensors = rig.connect(Device.IDENTITY);
        client = rig.connect(Identity.steward(Party.of(Rig.KP)));
        var sealing = new Sealing(new Mailroom(client, replica, new NoMail()), new Classifier(List.of(), replica));
        intentions = new Intentions(replica, sealing, traced ? this::judge : action -> UNTRACED);
        var lineup = new Lineup(new Rulebook(Parser.parse(workload.rules())), List.of(), null);
        var referee = new Referee(Policy.NONE, replica, ZoneOffset.UTC);
        reasoner = new Reasoner(lineup, replica, referee, intentions::rejudge, () -> false);
    }

    /** Takes the first step, which is not timed. */
    void start() {
        client.lease(PATIENCE, this);
        client.subscribe(BOARD, Detail.PROOFS, this);
        long version = client.sync();
        commit(plan(), version);
    }

    /** Has a reading written, and times the step that answers it, with the reading back of its own writes. */
    Duration step() {
        Building.requireCommitted(sensors.commit(
                Transaction.builder().set(building.next().reading()).build()));
        long version = client.sync();
        long start = System.nanoTime();
        Plan plan = plan();
        beforeCommit.add(Duration.ofNanos(System.nanoTime() - start));
        commit(plan, version);
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** How long the latest steps took up to their commits. */
    Latencies beforeCommit(int steps) {
        return new Latencies(beforeCommit.subList(beforeCommit.size() - steps, beforeCommit.size()));
    }

    Snapshot board() {
        return client.read(Pattern.ANY);
    }

    private Plan plan() {
        read();
        if (!(reasoner.solve(PATIENCE) instanceof Step.Solved solved)) {
            throw new WrongAnswerException("a step found no answer");
        }
        solved.removed().forEach(atom -> intentions.remove(action(atom)));
        solved.added().forEach(atom -> intentions.add(action(atom)));
        return intentions.plan();
    }

    private void commit(Plan plan, long version) {
        Building.requireCommitted(client.commit(Transaction.builder()
                .underLease(token.join())
                .guard(new Guard(version, BOARD))
                .addAll(plan.operations())
                .build()));
        read();
        if (plan.isEmpty() || !intentions.plan().isEmpty()) {
            throw new WrongAnswerException("a step did not bring the board to rest with one write");
        }
    }

    private void read() {
        for (Runnable event = events.poll(); event != null; event = events.poll()) {
            event.run();
        }
    }

    private Verdict judge(Value.Function action) {
        return reasoner.judge(action);
    }

    private static Action action(Value.Function atom) {
        try {
            return Action.of(atom);
        } catch (NotRdfException e) {
            throw new WrongAnswerException(String.valueOf(e.getMessage()));
        }
    }

    private void touched(Fact fact) {
        reasoner.touched(fact);
        intentions.recheck(fact);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        events.add(() -> replica.replace(snapshot, this::touched));
    }

    @Override
    public void changed(Change change) {
        events.add(() -> replica.apply(change, this::touched));
    }

    @Override
    public void acquired(long granted, Set<Term.Iri> heldPredicates) {
        token.complete(granted);
    }

    @Override
    public void standingBy() {
        token.completeExceptionally(new IllegalStateException("another process has the lease"));
    }

    /** An open space has neither envelopes nor certificates. */
    private static final class NoMail implements Mailroom.Listener {
        @Override
        public void resultChanged(Fact fact) {}

        @Override
        public void keysChanged() {}
    }
}
