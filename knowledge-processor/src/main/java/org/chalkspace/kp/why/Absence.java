package org.chalkspace.kp.why;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;

/** Asks each KP's rules, on the board as it is now, why they do not give a triple. */
public record Absence(String remark, List<Miss> misses) {

    /** Only stewards are told the KPs' rules, which may hold private facts. */
    public static Absence of(Triple triple, Client client, Clock clock) {
        if (!client.identity().isSteward()) {
            return new Absence(
                    "it is not on the board, or you may not read it. A steward can ask which rule came closest",
                    List.of());
        }
        Fact fact = Fact.of(triple);
        List<Atom> wanted = Stream.of(Verb.HOLD, Verb.INSERT)
                .map(verb -> Atom.of(fact.atom(verb.signature().name()), Span.NONE))
                .toList();
        Map<String, Map<String, String>> rulesByKp = new TreeMap<>();
        client.status()
                .kps()
                .forEach(kp -> rulesByKp.putIfAbsent(kp.name(), kp.report().rules()));
        List<Miss> misses = new ArrayList<>();
        List<String> unread = new ArrayList<>();
        rulesByKp.forEach((kp, texts) -> {
            Replay replay;
            try {
                replay = new Replay(texts);
            } catch (ProgramException unreadable) {
                unread.add("the rules of " + kp + " cannot be tried here: "
                        + unreadable.diagnostics().get(0).cause());
                return;
            }
            NormalProgram program = replay.derivations();
            if (Probe.isWorthTrying(program, wanted)) {
                new Probe(kp, replay, factsFor(kp, program, client, clock))
                        .closest(wanted)
                        .ifPresent(misses::add);
            }
        });
        String remark = misses.isEmpty() && unread.isEmpty()
                ? "no KP that is running has a rule of its own that could write it"
                : String.join("; ", unread);
        return new Absence(remark, misses);
    }

    private static List<Value.Function> factsFor(String kp, NormalProgram program, Client client, Clock clock) {
        Footprint footprint = Footprint.of(program);
        Set<Pattern> patterns = new HashSet<>(footprint.reads());
        patterns.addAll(footprint.holds());
        List<Value.Function> facts = new ArrayList<>(new Time(footprint, clock.getZone()).factsAt(clock.instant()));
        var replica = new Replica(kp);
        for (Assertion assertion : client.read(patterns, Detail.SUMMARY).assertions()) {
            Signature view = replica.isHeldHere(assertion) ? Footprint.HELD : Signature.TRIPLE;
            facts.add(Fact.of(assertion.triple()).atom(view.name()));
        }
        return facts;
    }
}
