package org.chalkspace.broker.sparql;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.modify.request.UpdateBinaryOp;
import org.apache.jena.sparql.modify.request.UpdateCreate;
import org.apache.jena.sparql.modify.request.UpdateDataDelete;
import org.apache.jena.sparql.modify.request.UpdateDataInsert;
import org.apache.jena.sparql.modify.request.UpdateDeleteWhere;
import org.apache.jena.sparql.modify.request.UpdateDropClear;
import org.apache.jena.sparql.modify.request.UpdateLoad;
import org.apache.jena.sparql.modify.request.UpdateModify;
import org.apache.jena.update.UpdateRequest;
import org.chalkspace.broker.state.Preview;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;

/** An update request, which becomes one transaction. Its guard makes it stale if what it read has changed. */
final class Update {
    static final String CONTENDED = "what the update reads kept changing until its time was up; nothing was written";

    /** Past this many patterns, the guard covers whole predicates. */
    private static final int MOST_PATTERNS = 1000;

    private static final Duration TURN = Duration.ofSeconds(5);

    /** Every kind of operation has this form. One that {@code namesGraphs} matches against an empty graph. */
    private record Step(
            Op where,
            boolean namesGraphs,
            List<org.apache.jena.graph.Triple> deleted,
            List<org.apache.jena.graph.Triple> inserted) {}

    private final List<Step> steps = new ArrayList<>();
    private final Set<Pattern> reads = new HashSet<>();
    private final Map<String, String> declared;
    private final Attributes attributes;
    private final boolean namesGraphs;

    /** {@code namesGraphs} tells that the request has a dataset besides any in its text. */
    Update(String text, boolean namesGraphs, Attributes attributes, Prefixes known) {
        this.attributes = attributes;
        this.namesGraphs = namesGraphs;
        UpdateRequest request = Parser.update(text, known);
        request.forEach(this::add);
        steps.forEach(step -> reads.addAll(Reads.of(step.where())));
        declared = new HashMap<>(request.getPrefixMapping().getNsPrefixMap());
        declared.keySet().removeAll(known.namespaces().keySet());
    }

    /** Patterns that match all that it can read. */
    Set<Pattern> reads() {
        return reads;
    }

    /** {@code start} is the {@link System#nanoTime} at which the caller set out to read the board. */
    Transaction on(Board board, long version, Identity caller, long start, Allowance allowance) {
        Transaction.Builder transaction = Transaction.builder();
        Set<Pattern> read = new HashSet<>();
        List<Operation> unseen = new ArrayList<>();
        Board current = board;
        for (Step step : steps) {
            if (!unseen.isEmpty() && !Reads.of(step.where()).isEmpty()) {
                allowance.hold((long) Evaluator.TRIPLE_BYTES * unseen.size());
                current = Preview.after(current, caller, unseen);
                unseen.clear();
            }
            var graph = new BoardGraph(
                    step.namesGraphs() ? Board.EMPTY : current,
                    caller,
                    allowance,
                    pattern -> read.add(read.size() < MOST_PATTERNS ? pattern : widened(pattern, read.size())));
            List<Operation> operations = operations(step, new Evaluator(graph, allowance));
            transaction.addAll(operations);
            unseen.addAll(operations);
        }
        // Everyone sees a space's prefixes, so a restricted update keeps its own to itself.
        if (attributes.allow() == null
                && steps.stream().anyMatch(step -> !step.inserted().isEmpty())) {
            declared.forEach(transaction::prefix);
        }
        return (read.isEmpty() ? transaction : transaction.guard(new Guard(version, read, turn(start)))).build();
    }

    /** On a busy board only a turn lets an update through. One too slow to finish in it must not hold others up. */
    private static Duration turn(long start) {
        Duration needed = Duration.ofNanos(System.nanoTime() - start).multipliedBy(2);
        return needed.compareTo(TURN) < 0 ? TURN : Duration.ZERO;
    }

    /** Half of a surrogate pair has no form in UTF-8, and would be stored as something else. */
    private static void requireWhole(Triple triple) {
        if (triple.toString().codePoints().anyMatch(each -> Character.getType(each) == Character.SURROGATE)) {
            throw new RefusedException("update: an escape gives half of a surrogate pair");
        }
    }

    private static Pattern widened(Pattern pattern, int patterns) {
        return patterns < 2 * MOST_PATTERNS ? new Pattern(null, pattern.predicate(), null) : Pattern.ANY;
    }

    private List<Operation> operations(Step step, Evaluator evaluator) {
        Set<Triple> deleted = new LinkedHashSet<>();
        Set<Triple> inserted = new LinkedHashSet<>();
        evaluator.rows(step.where()).forEachRemaining(row -> {
            evaluator.instantiate(step.deleted(), row, deleted);
            evaluator.instantiate(step.inserted(), row, inserted);
        });
        inserted.forEach(Update::requireWhole);
        return Stream.<Operation>concat(
                        deleted.stream().map(Operation.Delete::new),
                        inserted.stream().map(triple -> new Operation.Put(triple, attributes)))
                .toList();
    }

    private void add(org.apache.jena.update.Update operation) {
        if (operation instanceof UpdateDataInsert data) {
            steps.add(new Step(OpTable.unit(), false, List.of(), inserted(data.getQuads())));
        } else if (operation instanceof UpdateDataDelete data) {
            steps.add(new Step(OpTable.unit(), false, unnamed(data.getQuads()), List.of()));
        } else if (operation instanceof UpdateDeleteWhere where) {
            deleteWhere(
                    unnamed(where.getQuads()),
                    namesGraphs || !where.getQuads().stream().allMatch(Quad::isDefaultGraph));
        } else if (operation instanceof UpdateModify modify) {
            add(modify);
        } else if (operation instanceof UpdateDropClear clear) {
            if (clear.isDefault() || clear.isAll()) {
                clear(NodeFactory.createURI(Envelope.PREDICATE.iri()));
                clear(NodeFactory.createURI(Release.PREDICATE.iri()));
                clear(Var.alloc("p"));
            } else if (clear.isOneGraph() && !clear.isSilent()) {
                throw noNamedGraphs();
            }
        } else if (operation instanceof UpdateLoad) {
            throw new RefusedException(
                    "LOAD is not supported, since a node fetches nothing; send the data with INSERT DATA or chalk put");
        } else if (!(operation instanceof UpdateCreate create && create.isSilent())
                && !(operation instanceof UpdateBinaryOp move && changesNothing(move))) {
            throw noNamedGraphs();
        }
    }

    private void add(UpdateModify modify) {
        boolean using = !modify.getUsing().isEmpty() || !modify.getUsingNamed().isEmpty();
        if (modify.getWithIRI() != null) {
            throw noNamedGraphs();
        }
        if (using && namesGraphs) {
            throw new RefusedException("an update with USING takes no using-graph-uri or using-named-graph-uri");
        }
        steps.add(new Step(
                Algebra.compile(modify.getWherePattern()),
                using || namesGraphs,
                unnamed(modify.getDeleteQuads()),
                inserted(modify.getInsertQuads())));
    }

    private void clear(Node predicate) {
        deleteWhere(List.of(org.apache.jena.graph.Triple.create(Var.alloc("s"), predicate, Var.alloc("o"))), false);
    }

    private void deleteWhere(List<org.apache.jena.graph.Triple> triples, boolean inNamedGraphs) {
        steps.add(new Step(new OpBGP(BasicPattern.wrap(triples)), inNamedGraphs, triples, List.of()));
    }

    private static boolean changesNothing(UpdateBinaryOp move) {
        return move.getSrc().isDefault() ? move.getDest().isDefault() : move.isSilent();
    }

    private static List<org.apache.jena.graph.Triple> inserted(List<Quad> quads) {
        if (!quads.stream().allMatch(Quad::isDefaultGraph)) {
            throw noNamedGraphs();
        }
        return unnamed(quads);
    }

    private static List<org.apache.jena.graph.Triple> unnamed(List<Quad> quads) {
        return quads.stream().filter(Quad::isDefaultGraph).map(Quad::asTriple).toList();
    }

    private static RefusedException noNamedGraphs() {
        return new RefusedException("a space is one graph without a name, so an update cannot write to a named graph");
    }
}
