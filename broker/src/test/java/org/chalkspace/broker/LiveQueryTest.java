package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.ex;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.broker.sparql.LiveQuery;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.client.ResumingClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LiveQueryTest {
    private static final List<String> QUERIES = Stream.of(
                    "SELECT ?s { ?s ex:p ?o }",
                    "SELECT * { ?s ex:p ?o OPTIONAL { ?o ex:q ?x OPTIONAL { ?x ex:n ?n FILTER(?n > 1) } } }",
                    "SELECT * { ?s ex:p ?o FILTER NOT EXISTS { ?o ex:q ?s } MINUS { ?s ex:n 1 } }",
                    "SELECT DISTINCT ?s { { ?s ex:p ex:t0 } UNION { ex:t1 ?p ?s } }",
                    "SELECT ?s (SUM(?n) AS ?sum) { ?s ex:n ?n } GROUP BY ?s HAVING EXISTS { ?s ex:q [] }",
                    "SELECT (COUNT(*) AS ?count) { ?s ex:p/^ex:q ?o }",
                    "SELECT * { ?s ex:n ?n } ORDER BY DESC(?n) LIMIT 2",
                    "SELECT * { ?s ex:p ?o } LIMIT 2",
                    "SELECT * { ?s ex:p* ?o }",
                    "SELECT * { ex:t0 ex:p*/ex:q? ?o }",
                    "SELECT * { ex:t0 (ex:p|!ex:q)+ ?o }",
                    "SELECT * { VALUES ?s { ex:t0 ex:t9 } BIND(EXISTS { ?s ex:q ?o } AS ?known) }")
            .map(query -> "PREFIX ex: <" + Boards.EX + "> " + query)
            .toList();

    @RegisterExtension
    final TestNode space = new TestNode();

    @Test
    void firstResultPlusChangesEqualsAFreshQuery() throws InterruptedException {
        var random = new Random(12);
        List<Client> writers = List.of(space.member("alice"), space.member("bob"), space.admin());
        ResumingClient reader = space.closeLater(
                ResumingClient.connect(space.node().url(), Identity.member(Party.of("eve")), Duration.ofMinutes(1)));
        writers.get(0).commit(someChange(random));
        List<Watch> watches =
                QUERIES.stream().map(query -> new Watch(query, reader)).toList();

        for (int round = 0; round < 40; round++) {
            writers.get(random.nextInt(writers.size())).commit(someChange(random));
            reader.sync();
            for (Watch watch : watches) {
                List<String> fresh = reader.query(watch.text, "text/tab-separated-values")
                        .text()
                        .lines()
                        .toList();

                assertThat(watch.rows(fresh.get(0)))
                        .as("round %d of %s", round, watch.text)
                        .containsExactlyInAnyOrderElementsOf(fresh.subList(1, fresh.size()));
            }
        }
        assertThat(watches).allMatch(watch -> watch.removals > 0, "has seen a row go");
    }

    private static Transaction someChange(Random random) {
        Transaction.Builder change = Transaction.builder();
        for (int i = 0; i < 6; i++) {
            String predicate = List.of("p", "q", "n").get(random.nextInt(3));
            Term object = predicate.equals("n") ? Term.Literal.of(random.nextInt(3)) : ex("t" + random.nextInt(3));
            var triple = new Triple(ex("t" + random.nextInt(3)), ex(predicate), object);
            switch (random.nextInt(6)) {
                case 0 -> change.put(triple, Attributes.NONE.withAllow(Set.of("family")));
                case 1, 2 -> change.put(triple);
                case 3 -> change.clear(new Pattern(triple.subject(), null, null));
                default -> change.delete(triple);
            }
        }
        return change.build();
    }

    /** Adds up what a live query reports. */
    private static final class Watch implements Subscription.Listener {
        private final String text;
        private final LiveQuery query;
        private final List<Map<String, Term>> rows = new ArrayList<>();
        private volatile long heard = -1;
        private long reported = -1;
        private int removals;

        Watch(String text, Client reader) {
            this.text = text;
            query = new LiveQuery(text, Prefixes.BUILT_IN);
            reader.subscribe(query.patterns(), Detail.SUMMARY, this);
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            query.replace(snapshot);
            heard = snapshot.version();
        }

        @Override
        public void changed(Change change) {
            query.apply(change);
            heard = change.version();
        }

        /** As TSV with this header. */
        List<String> rows(String header) throws InterruptedException {
            while (reported < heard) {
                LiveQuery.Difference difference = query.next();
                difference.removed().forEach(row -> assertThat(rows.remove(row)).isTrue());
                removals += difference.removed().size();
                rows.addAll(difference.added());
                reported = difference.version();
            }
            return rows.stream()
                    .map(row -> Stream.of(header.replace("?", "").split("\t", -1))
                            .map(name -> row.containsKey(name) ? row.get(name).toString() : "")
                            .collect(Collectors.joining("\t")))
                    .toList();
        }
    }
}
