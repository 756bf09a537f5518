package org.chalkspace.broker.sparql;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.client.Answer;

/** Evaluates a request in a client, on a snapshot of the triples that it can read. */
public final class ClientSparql {
    private static final Duration LONGEST_CONTENTION = Duration.ofSeconds(30);

    private ClientSparql() {}

    /** Answers from whatever the client shows, which in a secured space may include what it has unsealed. */
    public static Answer query(Client client, String text, String accept, Consumer<List<Omission>> omitted) {
        Allowance allowance = Allowance.untimed();
        return allowance.spend(() -> {
            var question = new Question(text, accept, false, client.prefixes());
            Snapshot snapshot = client.read(question.reads(), Detail.SUMMARY);
            omitted.accept(snapshot.omissions());
            var out = new ByteArrayOutputStream();
            question.answer(Replica.of(snapshot), Identity.ADMIN, allowance, out);
            return new Answer(question.mediaType(), question.warning(), out.toString(StandardCharsets.UTF_8));
        });
    }

    /** Commits as the client commits anything: signed by it, and once, even across a failover. */
    public static Outcome update(Client client, String text, Attributes attributes) {
        Allowance allowance = Allowance.untimed();
        Update update = allowance.spend(() -> new Update(text, false, attributes, client.prefixes()));
        long start = System.nanoTime();
        do {
            long attempt = System.nanoTime();
            Snapshot read = client.read(update.reads(), Detail.SUMMARY);
            Outcome outcome = client.commit(allowance.spend(
                    () -> update.on(Replica.of(read), read.version(), client.identity(), attempt, allowance)));
            if (!(outcome instanceof Outcome.Stale)) {
                return outcome;
            }
        } while (System.nanoTime() - start < LONGEST_CONTENTION.toNanos());
        throw new UnreachableException(Update.CONTENDED);
    }
}
