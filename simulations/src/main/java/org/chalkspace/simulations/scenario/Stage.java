package org.chalkspace.simulations.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;
import org.chalkspace.simulations.scenario.Script.Event;
import org.chalkspace.simulations.scenario.Script.Handover;
import org.chalkspace.simulations.scenario.Script.Publication;
import org.chalkspace.simulations.scenario.Script.Withdrawal;
import org.chalkspace.simulations.site.Description;

/** One space of a scenario: its parties write to it, and the audience sees all that is not sealed. */
final class Stage implements AutoCloseable {
    /** A KP in one of these states is not doing what its rules say, so no expectation would mean anything. */
    private static final Set<String> OUT_OF_ORDER = Set.of("failed", "refused", "looping");

    private static final Set<Pattern> EVERYTHING = Set.of(
            Pattern.ANY, new Pattern(null, Envelope.PREDICATE, null), new Pattern(null, Release.PREDICATE, null));

    private final Client steward;
    private final List<Description.Kp> kps;
    private final UnaryOperator<Identity> certify;
    private final Audience audience;
    private final Map<Party, Client> parties = new HashMap<>();

    Stage(SpaceUrl url, List<Description.Kp> kps, UnaryOperator<Identity> certify, Audience audience) {
        this.certify = certify;
        this.kps = kps;
        this.audience = audience;
        steward = Client.connect(url, certify.apply(Identity.ADMIN));
        parties.put(Identity.ADMIN.party(), steward);
        steward.subscribe(EVERYTHING, Detail.SUMMARY, audience);
        steward.sync();
    }

    Audience audience() {
        return audience;
    }

    /** Returns the space's version, once the audience has seen it. */
    long sync() {
        return steward.sync();
    }

    void play(Event event) {
        Client party = client(event.party());
        Transaction.Builder transaction = Transaction.builder();
        Attributes attributes = Attributes.NONE.withTtl(event.ttl());
        switch (event.write()) {
            case PUT -> event.shapes().forEach(shape -> transaction.put(shape.triple(), attributes));
            case SET -> event.shapes().forEach(shape -> transaction.set(shape.triple(), attributes));
            case DELETE ->
                event.shapes().forEach(shape -> matches(event.party(), shape).forEach(transaction::delete));
        }
        Transaction plain = transaction.build();
        event.sealedFor().forEach(name -> introduce(Identity.member(Party.of(name))));
        if (party.commit(
                        event.sealedFor().isEmpty()
                                ? plain
                                : Envelopes.of(party).seal(plain, event.sealedFor()))
                instanceof Outcome.Refused refused) {
            throw new RefusedException(refused.reason());
        }
    }

    void play(Publication publication) {
        new RuleSets(client(publication.party())).publish(publication.set(), publication.rules(), Set.of());
    }

    void play(Withdrawal withdrawal) {
        var name = new RuleSetName(withdrawal.party().party().name(), withdrawal.set());
        new RuleSets(client(withdrawal.party())).withdraw(name);
    }

    void play(Handover handover) {
        introduce(handover.recipient());
        Envelopes.of(client(handover.party()))
                .release(handover.recipient().party().name());
    }

    /** Makes the key of a party known that may not have come yet. */
    private void introduce(Identity party) {
        client(party).sync();
    }

    private Client client(Identity party) {
        return parties.computeIfAbsent(party.party(), unused -> Client.connect(steward.url(), certify.apply(party)));
    }

    List<Triple> matches(Identity reader, Shape shape) {
        return client(reader).read(shape.pattern()).triples().stream()
                .filter(shape::matches)
                .toList();
    }

    List<Reasons> reasons(Identity reader, Shape shape) {
        return Reasons.of(client(reader).read(Set.of(shape.pattern()), Detail.PROOFS)).stream()
                .filter(reasons -> shape.matches(reasons.triple()))
                .toList();
    }

    /** Adds the KPs that have yet to answer some change, and those that are out of order, to these lists. */
    void inspect(List<String> busy, List<Status.Kp> outOfOrder) {
        if (kps.isEmpty()) {
            return;
        }
        List<Status.Kp> present = steward.status().kps();
        present.stream()
                .filter(kp -> OUT_OF_ORDER.contains(kp.report().state()))
                .forEach(outOfOrder::add);
        kps.stream()
                .map(Description.Kp::name)
                .filter(name -> present.stream().noneMatch(kp -> kp.name().equals(name) && kp.settled()))
                .forEach(busy::add);
    }

    List<String> problems() {
        return steward.status().kps().stream()
                .flatMap(kp -> kp.report().problems().stream())
                .toList();
    }

    @Override
    public void close() {
        parties.values().forEach(Client::close);
    }
}
