package org.chalkspace.kp.why;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.kp.lineage.Sources;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.Source;

/** Puts reasons and misses into words. */
public final class Narrator {
    private final Prefixes prefixes;

    public Narrator(Prefixes prefixes) {
        this.prefixes = prefixes;
    }

    public Outline tell(Reasons reasons) {
        List<Outline> children = new ArrayList<>();
        reasons.assertions().forEach(assertion -> children.add(tell(assertion)));
        String contributors = reasons.contributors().isEmpty() ? "none" : String.join(", ", reasons.contributors());
        return new Outline(List.of(prefixes.shorten(reasons.triple()), "contributors: " + contributors), children);
    }

    private Outline tell(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        String since = " at " + time(assertion.time()) + (assertion.isSealed() ? ", sealed" : "");
        if (lineage == null) {
            return Outline.leaf("put by " + who(new Source(assertion.owner(), assertion.allow())) + since);
        }
        List<Proof> proofs = lineage.proofs();
        String count = proofs.size() == 1
                ? "1 derivation"
                : (proofs.size() < Sources.MOST_PROOFS ? "" : "the first ") + proofs.size() + " derivations";
        String deed = (assertion.held() ? "held by " : "inserted by ")
                + assertion.owner().name()
                + since;
        return new Outline(
                List.of(proofs.isEmpty() ? deed : deed + "; " + count),
                proofs.stream().map(this::tell).toList());
    }

    private Outline tell(Proof proof) {
        if (proof instanceof Proof.Fact fact) {
            return Outline.leaf(
                    prefixes.shorten(fact.triple()) + "  put by " + who(fact.source()) + " at " + time(fact.time()));
        }
        if (proof instanceof Proof.Result result) {
            return new Outline(
                    List.of(prefixes.shorten(result.triple()) + "  written by " + result.writer()),
                    List.of(tell(result.reason())));
        }
        if (proof instanceof Proof.Inference inference) {
            List<Outline> children = new ArrayList<>();
            inference.premises().forEach(premise -> children.add(tell(premise)));
            inference.absent().forEach(atom -> children.add(Outline.leaf("absent: " + atom)));
            Proof.Rule rule = inference.rule();
            String author = rule.author() == null ? "" : " (a rule of " + who(rule.author()) + ")";
            return new Outline(List.of(inference.conclusion(), rule.place() + author + ": " + rule.text()), children);
        }
        String sources = proof.basis().sorted().stream().map(Narrator::who).collect(joining("; "));
        return Outline.leaf(sources.isEmpty() ? "more, from the rules alone" : "more, from " + sources);
    }

    public Outline tell(Triple absent, Absence absence) {
        String remark = absence.remark().isEmpty() ? "" : ": " + absence.remark();
        return new Outline(
                List.of(prefixes.shorten(absent) + " is absent" + remark),
                absence.misses().stream().map(Narrator::tell).toList());
    }

    private static Outline tell(Miss miss) {
        List<String> lines = new ArrayList<>();
        lines.add("closest in " + miss.kp() + ": " + miss.place() + ": " + miss.rule());
        lines.add(miss.failed().isEmpty() ? miss.remark() : "fails at: " + miss.failed());
        if (!miss.bindings().isEmpty()) {
            lines.add("with " + miss.bindings());
        }
        return new Outline(lines, miss.because().stream().map(Narrator::tell).toList());
    }

    private static String who(Source source) {
        Party owner = source.owner();
        return owner.name()
                + (owner.tags().isEmpty() ? "" : " [" + String.join(",", owner.tags()) + "]")
                + (source.allow() == null ? "" : ", only for " + String.join(",", source.allow()));
    }

    private static Instant time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS);
    }
}
