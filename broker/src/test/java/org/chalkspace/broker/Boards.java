package org.chalkspace.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.rdf.RdfReader;

/** Short ways to say things about boards in tests. Documents may use the prefix {@code ex:}. */
final class Boards {
    static final String EX = "http://example.org/";

    private Boards() {}

    static Term.Iri ex(String name) {
        return new Term.Iri(EX + name);
    }

    static List<Triple> triples(String turtle) {
        return RdfReader.KEEPING_LABELS
                .turtle("test", ("PREFIX ex: <" + EX + "> " + turtle).getBytes(UTF_8))
                .triples();
    }

    static Triple triple(String subject, String predicate, long value) {
        return new Triple(ex(subject), ex(predicate), Term.Literal.of(value));
    }

    static Set<Pattern> about(String... predicates) {
        return Stream.of(predicates)
                .map(name -> new Pattern(null, ex(name), null))
                .collect(Collectors.toSet());
    }

    static Transaction put(Triple triple) {
        return put(triple, Attributes.NONE);
    }

    static Transaction put(Triple triple, Attributes attributes) {
        return Transaction.builder().put(triple, attributes).build();
    }

    static Transaction set(Triple triple) {
        return Transaction.builder().set(triple).build();
    }

    static Transaction delete(Triple triple) {
        return Transaction.builder().delete(triple).build();
    }

    static Transaction putMany(String predicate, int count) {
        Transaction.Builder builder = Transaction.builder();
        for (int i = 0; i < count; i++) {
            builder.put(triple("thing" + i, predicate, i));
        }
        return builder.build();
    }

    static Set<Triple> all(Client client) {
        return client.read(Pattern.ANY).triples();
    }

    static List<String> owners(Client client, Triple triple) {
        return client.read(Pattern.of(triple)).assertions().stream()
                .map(each -> each.owner().name())
                .sorted()
                .toList();
    }

    static ConditionFactory soon() {
        return await().atMost(Duration.ofMinutes(1)).pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(10));
    }

    /** Notes each token of a lease, and 0 for standing by. */
    static Lease.Listener tokensTo(List<Long> tokens) {
        return new Lease.Listener() {
            @Override
            public void acquired(long token, Set<Term.Iri> heldPredicates) {
                tokens.add(token);
            }

            @Override
            public void standingBy() {
                tokens.add(0L);
            }
        };
    }
}
