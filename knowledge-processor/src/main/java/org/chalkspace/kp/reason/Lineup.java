package org.chalkspace.kp.reason;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.chalkspace.kp.lineage.Authorship;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** All the rules that a KP runs together: its own, and those of the guests that it has let in. */
public final class Lineup {
    private final Rulebook host;
    private final List<Guest> guests;
    private final @Nullable Source limit;
    private final IdentityHashMap<Statement, Authorship> authorships = new IdentityHashMap<>();

    /** {@code limit}, if not null, must admit the owner of whatever the host's rules use. */
    public Lineup(Rulebook host, List<Guest> guests, @Nullable Source limit) {
        this.host = host;
        this.guests = List.copyOf(guests);
        this.limit = limit;
    }

    public Rulebook host() {
        return host;
    }

    public List<Guest> guests() {
        return guests;
    }

    public Lineup with(List<Guest> others) {
        return new Lineup(host, others, limit);
    }

    public Footprint footprint() {
        return guests.stream().map(Guest::footprint).reduce(host.footprint(), Footprint::and);
    }

    /** The rules in crisp form, for analyses of their text. */
    public List<NormalRule> outline() {
        return host.outline(program(), this::isForeign);
    }

    Reasoning open(SessionOptions options) {
        return host.open(program(), this::isForeign, options);
    }

    private boolean isForeign(Statement statement) {
        return guestOf(statement).isPresent();
    }

    private NormalProgram program() {
        List<NormalRule> rules = new ArrayList<>(host.program().rules());
        guests.forEach(guest -> rules.addAll(guest.rules()));
        return host.program().withRules(rules);
    }

    Optional<Guest> guestOf(Statement statement) {
        return guests.stream()
                .filter(guest -> guest.authorshipOf(statement).isPresent())
                .findFirst();
    }

    Authorship authorshipOf(Statement statement) {
        return authorships.computeIfAbsent(
                statement,
                key -> guestOf(key)
                        .flatMap(guest -> guest.authorshipOf(key))
                        .orElseGet(() -> Authorship.of(key, null, limit)));
    }

    /** The {@code triple/3}, or other fact, that a given atom is somebody's copy of. */
    Value.Function factOf(Value.Function given) {
        Value.Function atom = asWritten(given);
        return host.program().board().toTriple(atom).orElse(atom);
    }

    Optional<Guest> guestOf(Value.Function atom) {
        return guests.stream().filter(guest -> guest.disown(atom).isPresent()).findFirst();
    }

    private Value.Function asWritten(Value.Function atom) {
        return guestOf(atom).flatMap(guest -> guest.disown(atom)).orElse(atom);
    }

    /** An atom as its author would write it. */
    public String print(Value.Function atom) {
        return AtomText.of(asWritten(atom), guestOf(atom).map(Guest::program).orElse(host.program()));
    }
}
