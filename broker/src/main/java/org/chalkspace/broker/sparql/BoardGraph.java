package org.chalkspace.broker.sparql;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.rdf.JenaTerms;
import org.chalkspace.protocol.secured.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * One version of a board as one reader sees it. A triple with several owners comes once. As with {@code get}, envelopes,
 * shares and certificates match only where their predicate is given.
 */
final class BoardGraph extends GraphBase {
    private final Board board;
    private final Identity reader;
    private final Allowance allowance;
    private final Consumer<Pattern> reads;

    /** {@code reads} hears of each pattern that is looked up. */
    BoardGraph(Board board, Identity reader, Allowance allowance, Consumer<Pattern> reads) {
        this.board = board;
        this.reader = reader;
        this.allowance = allowance;
        this.reads = reads;
    }

    /** The pattern in which whatever is not a term matches anything; empty if no board can have one of its terms. */
    static Optional<Pattern> pattern(Node subject, Node predicate, Node object) {
        try {
            return Optional.of(new Pattern(term(subject), term(predicate), term(object)));
        } catch (IllegalArgumentException onNoBoard) {
            return Optional.empty();
        }
    }

    private static @Nullable Term term(Node node) {
        return node.isConcrete() ? JenaTerms.term(node) : null;
    }

    @Override
    protected ExtendedIterator<Triple> graphBaseFind(Triple wanted) {
        allowance.tick();
        Optional<Pattern> pattern = pattern(wanted.getSubject(), wanted.getPredicate(), wanted.getObject());
        pattern.ifPresent(reads);
        return pattern.isEmpty()
                ? NiceIterator.emptyIterator()
                : WrappedIterator.createNoRemove(board.find(pattern.get()).iterator())
                        .filterKeep(new FirstReadable())
                        .filterKeep(assertion ->
                                wanted.getPredicate().isConcrete() || !Wanted.onlyByName(assertion.triple()))
                        .mapWith(assertion -> JenaTerms.triple(assertion.triple()));
    }

    /** The assertions of one triple are neighbours in every order of the board. */
    private final class FirstReadable implements Predicate<Assertion> {
        private @Nullable Assertion last;

        @Override
        public boolean test(Assertion assertion) {
            allowance.tick();
            if (!reader.mayRead(assertion) || (last != null && last.triple().equals(assertion.triple()))) {
                return false;
            }
            last = assertion;
            return true;
        }
    }
}
