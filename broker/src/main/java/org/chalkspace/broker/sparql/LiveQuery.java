package org.chalkspace.broker.sparql;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.rdf.JenaTerms;

/**
 * Follows a SELECT query in a client: it keeps the triples that the query can read, and evaluates it again when they
 * change. One thread may feed it while another asks for the differences.
 */
public final class LiveQuery {
    /** When evaluation is this far behind, in versions or in time, several versions are reported as one. */
    private static final int MOST_WAITING = 1000;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(1);

    /** The rows that went and came up to a version. A row maps its bound variables to terms, and may repeat. */
    public record Difference(long version, List<Map<String, Term>> removed, List<Map<String, Term>> added) {}

    private record Version(long number, Board board, long arrival) {}

    private final Query query;
    private final BlockingDeque<Version> waiting = new LinkedBlockingDeque<>();
    private Board board = Board.EMPTY;
    private List<Map<String, Term>> rows = List.of();

    public LiveQuery(String text, Prefixes known) {
        query = Allowance.untimed().spend(() -> Parser.query(text, known));
        if (!query.isSelectType()) {
            throw new RefusedException("only a SELECT query can be watched, and this is " + query.queryType());
        }
        if (query.hasDatasetDescription()) {
            throw new RefusedException("a space is one graph without a name, so a query with FROM would never change");
        }
    }

    /** The space's prefixes, and the query's own. */
    public Prefixes prefixes() {
        return Parser.prefixes(query);
    }

    /** What to subscribe to. */
    public Set<Pattern> patterns() {
        return Reads.of(Algebra.compile(query));
    }

    public void replace(Snapshot snapshot) {
        advance(snapshot.version(), Replica.of(snapshot));
    }

    public void apply(Change change) {
        advance(change.version(), Replica.after(board, change));
    }

    /** Waits for a version. The first difference adds the whole result, and a later one may be empty. */
    public Difference next() throws InterruptedException {
        Version version = waiting.take();
        if (System.nanoTime() - version.arrival() > LONGEST_WAIT.toNanos()) {
            List<Version> later = new ArrayList<>(List.of(version));
            waiting.drainTo(later);
            version = later.get(later.size() - 1);
        }
        List<Map<String, Term>> before = rows;
        rows = evaluate(version.board());
        return new Difference(version.number(), without(before, rows), without(rows, before));
    }

    private void advance(long version, Board next) {
        board = next;
        if (waiting.size() >= MOST_WAITING) {
            waiting.pollLast();
        }
        waiting.add(new Version(version, next, System.nanoTime()));
    }

    private List<Map<String, Term>> evaluate(Board state) {
        Allowance allowance = Allowance.untimed();
        return allowance.spend(() -> {
            List<Map<String, Term>> found = new ArrayList<>();
            // The node has already left out what the caller may not read.
            new Evaluator(new BoardGraph(state, Identity.ADMIN, allowance, pattern -> {}), allowance)
                    .rows(Algebra.compile(query))
                    .forEachRemaining(row -> {
                        allowance.hold(MeteredExecutor.bytes(row));
                        found.add(terms(row));
                    });
            return found;
        });
    }

    private Map<String, Term> terms(Binding row) {
        Map<String, Term> terms = new LinkedHashMap<>();
        for (Var variable : query.getProjectVars()) {
            if (row.contains(variable)) {
                terms.put(variable.getVarName(), JenaTerms.term(row.get(variable)));
            }
        }
        return terms;
    }

    /** The difference of two bags, in the order of the first. */
    private static List<Map<String, Term>> without(List<Map<String, Term>> all, List<Map<String, Term>> others) {
        Map<List<Map.Entry<String, Term>>, Integer> counts = new HashMap<>();
        // A map's own hash is a sum, which collides for numbered things with numbered values.
        others.forEach(row -> counts.merge(List.copyOf(row.entrySet()), 1, Integer::sum));
        List<Map<String, Term>> rest = new ArrayList<>();
        for (Map<String, Term> row : all) {
            if (counts.merge(List.copyOf(row.entrySet()), -1, Integer::sum) < 0) {
                rest.add(row);
            }
        }
        return rest;
    }
}
