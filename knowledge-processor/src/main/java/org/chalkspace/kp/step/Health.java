package org.chalkspace.kp.step;

import java.time.Duration;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.chalkspace.kp.policy.Guests;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.secured.Omissions;

/** What a KP has to say of itself. It outlives a restart after a crash. Each problem is logged when it appears. */
public final class Health {
    /** A kind of problem, and the state that it puts the KP in, if any. The first that applies is the state. */
    enum Trouble {
        CRASH("failed"),
        NO_RULES("no rules"),
        NO_POLICY("failed"),
        FAILED_STEP("failed"),
        NO_ANSWER("no answer"),
        REFUSAL("refused"),
        ENDLESS_LOOP("looping"),
        TIME_LIMIT("time limit"),
        FAILED_CALL(""),
        LONG_CHAIN(""),
        BROKEN_RULES(""),
        BROKEN_POLICY(""),
        QUARANTINE(""),
        MISSING_SET(""),
        WITHHELD(""),
        UNSEALABLE(""),
        UNVERIFIED(""),
        UNVERIFIED_RULES(""),
        NOT_RDF("");

        private final String state;

        Trouble(String state) {
            this.state = state;
        }
    }

    private final Consumer<String> log;
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    private final Waiters waiters = new Waiters();
    private final Map<Trouble, List<String>> problems = new EnumMap<>(Trouble.class);
    private final Set<String> warnedPlaces = new HashSet<>();
    private List<KpReport.Notice> notices = List.of();
    private KpReport.Steps steps = KpReport.Steps.NONE;
    private boolean discreet;
    private volatile boolean stopping;

    public Health(Consumer<String> log) {
        this.log = log;
    }

    /** Completes after the first step with true, or with false once the KP stands by. */
    public CompletableFuture<Boolean> ready() {
        return ready;
    }

    public Waiters waiters() {
        return waiters;
    }

    /** The KP is being closed, so a long step may give up. Any thread may call this. */
    public void stop() {
        stopping = true;
    }

    boolean isStopping() {
        return stopping;
    }

    public void crashed(Throwable cause) {
        ready.completeExceptionally(cause);
        waiters.beginStep();
        waiters.release();
        set(
                Trouble.CRASH,
                "a step crashed, and the KP is starting again: "
                        + (discreet ? cause.getClass().getName() : cause));
    }

    /** From now on any value may be a secret. The status goes to the node, and a log may go anywhere. */
    void beDiscreet() {
        discreet = true;
    }

    /** Text that may quote values, or what stands in for it if they may be secret. */
    String quoting(String text, String instead) {
        return discreet ? instead : text;
    }

    void set(Trouble trouble, String problem) {
        set(trouble, List.of(problem));
    }

    void set(Trouble trouble, List<String> now) {
        List<String> before = now.isEmpty() ? problems.remove(trouble) : problems.put(trouble, now);
        now.stream()
                .filter(problem -> before == null || !before.contains(problem))
                .forEach(this::note);
    }

    /** Stewards learn of these as problems, and each set's owner by a notice. */
    void quarantined(Collection<Guests.Quarantine> sets) {
        set(Trouble.QUARANTINE, sets.stream().map(Object::toString).toList());
        notices = sets.stream()
                .map(quarantine -> new KpReport.Notice(quarantine.set().owner(), quarantine.toString()))
                .toList();
    }

    /** Reports what does not verify. Too few shares are no trouble of the KP's. */
    void unverified(Trouble trouble, List<Omission> omissions) {
        set(
                trouble,
                Omissions.describe(omissions.stream()
                        .filter(Omission.Unverified.class::isInstance)
                        .toList()));
    }

    void clear(Trouble... troubles) {
        for (Trouble trouble : troubles) {
            problems.remove(trouble);
        }
    }

    boolean has(Trouble trouble) {
        return problems.containsKey(trouble);
    }

    void note(String message) {
        if (!stopping) {
            log.accept(message);
        }
    }

    /** Logs the first warning about each place in the rules, so that a stream of odd readings fills no log. */
    void warn(String place, String warning) {
        if (warnedPlaces.add(place)) {
            note(warning);
        }
    }

    void forgetWarnings() {
        warnedPlaces.clear();
    }

    void stepped(Duration time) {
        steps = new KpReport.Steps(
                steps.count() + 1, steps.stale(), time, steps.total().plus(time));
    }

    void wasStale() {
        steps = new KpReport.Steps(steps.count(), steps.stale() + 1, steps.last(), steps.total());
    }

    KpReport report(boolean holdsLease, Map<String, String> rules, long settledAt) {
        String usual = !holdsLease ? "standby" : steps.count() == 0 ? "starting" : "running";
        String state = problems.keySet().stream()
                .map(trouble -> trouble.state)
                .filter(name -> holdsLease && !name.isEmpty())
                .findFirst()
                .orElse(usual);
        List<String> all =
                problems.values().stream().flatMap(List::stream).distinct().toList();
        return new KpReport(state, all, steps, rules, notices, settledAt);
    }
}
