package org.chalkspace.broker.state;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.chalkspace.broker.store.Board;
import org.chalkspace.broker.store.TermCache;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** The state of one space. One thread applies commands; others read the {@link View}s that come of them. */
public final class SpaceState {
    private static final int MAX_PREFIXES = 1000;
    private static final int LONGEST_NAMESPACE = 1000;
    private static final String PREFIX = "(\\p{L}([\\p{L}\\p{N}_.-]{0,62}[\\p{L}\\p{N}_-])?)?";

    private final TermCache terms = new TermCache();
    private final Holdings holdings = new Holdings();
    private final Sessions sessions = new Sessions();
    private final NavigableMap<Lifetime, Set<Assertion>> expiring =
            new TreeMap<>(Comparator.comparing(Lifetime::end).thenComparing(Lifetime::start));
    private final Origins origins;
    private final History history;
    private String id;
    private long version;
    private Board board;
    private Map<String, Grant> leases;
    private Map<String, String> prefixes;
    private long lastToken;

    /** The change that the command being applied has made, if any. */
    private @Nullable Change made;

    public SpaceState() {
        this(Image.EMPTY);
    }

    public SpaceState(Image image) {
        id = image.view().id();
        version = image.view().version();
        board = image.view().board();
        leases = image.view().leases();
        prefixes = image.view().prefixes();
        lastToken = image.lastToken();
        origins = new Origins(image.lastBatches());
        history = new History(version);
        image.history().forEach(history::add);
        sessions.read(new Decoder(image.sessions()));
        board.find(Pattern.ANY).forEach(this::track);
    }

    /** Captures the state at once. Writing it out can take its time, on another thread. */
    public Image image() {
        var encoded = new Encoder();
        sessions.write(encoded);
        return new Image(view(), lastToken, origins.lastBatches(), encoded.toBytes(), history.all());
    }

    public View view() {
        return new View(id, version, board, leases, prefixes);
    }

    /** Whether a retry of this request would get the outcome of an earlier try. */
    public boolean hasApplied(Command.RequestId request) {
        return sessions.has(request);
    }

    public History history() {
        return history;
    }

    public Holdings holdings() {
        return holdings;
    }

    /** Gives one result for each command, or none if the batch was logged again, or after a later one of its node. */
    public List<Applied> apply(Batch batch) {
        List<Applied> results = new ArrayList<>();
        if (origins.advanceTo(batch.id())) {
            for (Command command : batch.commands()) {
                made = null;
                Outcome outcome = apply(command, batch.time());
                results.add(new Applied(outcome, view(), made));
            }
        }
        return results;
    }

    private Outcome apply(Command command, Instant time) {
        if (command instanceof Command.Write write) {
            Command.RequestId request = write.request();
            return request == null ? write(write, time) : sessions.once(request, () -> write(write, time));
        }
        var edit = new Edit(board);
        if (command instanceof Command.Found found && id.isEmpty()) {
            id = found.id();
        } else if (command instanceof Command.GrantLease grant) {
            setLease(grant.name(), new Grant(++lastToken, grant.session(), grant.length()));
        } else if (command instanceof Command.EndLease end && hasLease(end.name(), end.token())) {
            endLease(end.name(), edit);
        } else if (command instanceof Command.Countdown countdown) {
            countdown.left().forEach((lifetime, left) -> {
                if (left.isZero()) {
                    expiring.getOrDefault(lifetime, Set.of()).forEach(edit::remove);
                }
            });
        } else if (command instanceof Command.Expire) {
            expiring.headMap(new Lifetime(Instant.MAX, time), true).values().forEach(due -> due.forEach(edit::remove));
        }
        return commit(edit, Chain.NONE, time);
    }

    private Outcome write(Command.Write write, Instant time) {
        Transaction transaction = write.transaction();
        Identity caller = write.caller();
        var operations = new Operations(caller, transaction, time, terms);
        Optional<String> objection = operations.objection();
        if (objection.isPresent()) {
            return new Outcome.Refused(objection.get());
        }
        long token = transaction.leaseToken();
        if (token != 0 && !(caller.isSteward() && hasLease(caller.party().name(), token))) {
            return new Outcome.Fenced();
        }
        Guard guard = transaction.guard();
        if (guard != null && !history.upholds(guard, caller)) {
            return new Outcome.Stale(version, false);
        }
        transaction.prefixes().forEach(this::declare);
        var edit = new Edit(board);
        operations.applyTo(edit);
        return commit(edit, transaction.chain(), time);
    }

    private Outcome commit(Edit edit, Chain chain, Instant time) {
        Change change = edit.change(version + 1, chain);
        if (change.size() > 0) {
            version++;
            board = edit.board();
            history.add(change, time);
            change.removed().forEach(this::forget);
            change.added().forEach(this::track);
            made = change;
        }
        return new Outcome.Committed(
                version, change.added().size(), change.removed().size());
    }

    private void track(Assertion assertion) {
        holdings.count(assertion, 1);
        Lifetime.of(assertion)
                .ifPresent(lifetime -> expiring.computeIfAbsent(lifetime, unused -> new TreeSet<>(Board.BY_KEY))
                        .add(assertion));
    }

    private void forget(Assertion assertion) {
        holdings.count(assertion, -1);
        Lifetime.of(assertion)
                .ifPresent(lifetime -> expiring.computeIfPresent(lifetime, (unused, peers) -> {
                    peers.remove(assertion);
                    return peers.isEmpty() ? null : peers;
                }));
    }

    private boolean hasLease(String name, long token) {
        Grant grant = leases.get(name);
        return grant != null && grant.token() == token;
    }

    private void endLease(String name, Edit edit) {
        setLease(name, null);
        holdings.predicates(name).stream()
                .sorted(Comparator.comparing(Term.Iri::iri))
                .forEach(predicate -> edit.removeAll(
                        new Pattern(null, predicate, null),
                        old -> old.held()
                                && old.route().isEmpty()
                                && old.owner().name().equals(name)));
    }

    private void setLease(String name, @Nullable Grant grant) {
        Map<String, Grant> changed = new HashMap<>(leases);
        changed.compute(name, (unusedName, unusedGrant) -> grant);
        leases = Map.copyOf(changed);
    }

    private void declare(String prefix, String namespace) {
        if (!prefixes.containsKey(prefix)
                && prefixes.size() < MAX_PREFIXES
                && namespace.length() <= LONGEST_NAMESPACE
                && prefix.matches(PREFIX)) {
            Map<String, String> changed = new HashMap<>(prefixes);
            changed.put(prefix, namespace);
            prefixes = Map.copyOf(changed);
        }
    }
}
