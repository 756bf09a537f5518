package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.protocol.seal.Audience;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Opener;
import org.chalkspace.protocol.seal.Opening;
import org.chalkspace.protocol.seal.Sealer;
import org.chalkspace.simulations.site.Folders;

/**
 * What one result costs to seal for so many recipients, and for the last of them to open. Each has a new ephemeral key,
 * as the only result of a step would.
 *
 * @param bytes the length of the envelope's literal on the board
 */
public record SealingCost(int recipients, Latencies seal, Latencies open, int bytes) {
    private static final Triple RESULT = new Triple(
            new Term.Iri("http://example.org/team"),
            new Term.Iri("http://example.org/total"),
            Term.Literal.of(171_000));

    /** Measures each size of audience in turn, after as many rounds that are thrown away. */
    public static List<SealingCost> measure(List<Integer> sizes, int samples) throws IOException {
        Path folder = Files.createTempDirectory("chalk-bench");
        try {
            Authority authority = Authority.create(folder, Clock.systemUTC());
            List<Certificate> members = new ArrayList<>();
            while (members.size() < Collections.max(sizes)) {
                members.add(authority
                        .issue(Grant.member(Party.of("member" + members.size())))
                        .certificate());
            }
            sizes.forEach(size -> measure(folder, members.subList(0, size), samples));
            return sizes.stream()
                    .map(size -> measure(folder, members.subList(0, size), samples))
                    .toList();
        } finally {
            Folders.delete(folder);
        }
    }

    private static SealingCost measure(Path folder, List<Certificate> recipients, int samples) {
        Credentials last = Credentials.read(
                folder.resolve(recipients.get(recipients.size() - 1).name()));
        var sealer = new Sealer(last, "main");
        var opener = new Opener(last);
        Audience audience = Audience.of(recipients);
        List<Duration> sealing = new ArrayList<>();
        List<Duration> opening = new ArrayList<>();
        int bytes = 0;
        for (int i = 0; i < samples; i++) {
            long start = System.nanoTime();
            Triple posted = sealer.batch().seal(RESULT, null, audience).triple();
            long between = System.nanoTime();
            Opening outcome = opener.open(Envelope.of(posted), List.of());
            opening.add(Duration.ofNanos(System.nanoTime() - between));
            sealing.add(Duration.ofNanos(between - start));
            if (!(outcome instanceof Opening.Opened opened
                    && opened.letter().triple().equals(RESULT))) {
                throw new WrongAnswerException("an envelope did not give back its result: " + outcome);
            }
            bytes = ((Term.Literal) posted.object()).text().length();
        }
        return new SealingCost(recipients.size(), new Latencies(sealing), new Latencies(opening), bytes);
    }
}
