package org.chalkspace.broker.sparql;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_ACCEPTABLE;

import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;

/** A query, and the format that its answer will have. */
final class Question {
    private final Query query;
    private final Prefixes prefixes;
    private final boolean namesGraphs;
    private final String mediaType;
    private final ResultFormat format;

    /** {@code namesGraphs} tells that the request has a dataset besides any in its text. */
    Question(String text, String accept, boolean namesGraphs, Prefixes known) {
        query = Parser.query(text, known);
        prefixes = Parser.prefixes(query);
        this.namesGraphs = namesGraphs || query.hasDatasetDescription();
        Map<String, ResultFormat> offers = ResultFormat.offeredFor(query);
        mediaType = MediaTypes.choose(accept, offers.keySet())
                .orElseThrow(() -> new Rejection(
                        NOT_ACCEPTABLE,
                        "the answer to " + query.queryType() + " does not come in that format, but as "
                                + String.join(", ", offers.keySet())));
        format = Objects.requireNonNull(offers.get(mediaType));
    }

    String mediaType() {
        return mediaType;
    }

    /** What the caller should know of the answer, or nothing. */
    String warning() {
        return namesGraphs ? "a space is one graph without a name, so the graphs that the request names are empty" : "";
    }

    /** Patterns that match all that it can read. */
    Set<Pattern> reads() {
        return query.isDescribeType() ? Set.of(Pattern.ANY) : Reads.of(Algebra.compile(query));
    }

    void answer(Board board, Identity reader, Allowance allowance, OutputStream out) {
        var graph = new BoardGraph(namesGraphs ? Board.EMPTY : board, reader, allowance, pattern -> {});
        var evaluator = new Evaluator(graph, allowance);
        if (query.isSelectType()) {
            format.write(query.getProjectVars(), evaluator.rows(Algebra.compile(query)), prefixes, out);
        } else if (query.isAskType()) {
            format.write(evaluator.rows(Algebra.compile(query)).hasNext(), out);
        } else {
            format.write(evaluator.triples(query), prefixes, allowance, out);
        }
    }
}
