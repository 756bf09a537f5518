package org.chalkspace.broker.sparql;

import java.util.Objects;
import org.apache.jena.query.Query;
import org.apache.jena.query.Syntax;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.lang.SPARQLParser;
import org.apache.jena.sparql.lang.UpdateParser;
import org.apache.jena.sparql.modify.UpdateRequestSink;
import org.apache.jena.sparql.syntax.ElementGroup;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.update.UpdateRequest;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;

/** Reads SPARQL 1.1, in which a space's prefixes need no declaration. With no BASE, relative IRIs stay as written. */
final class Parser {
    private static final int LONGEST_MESSAGE = 300;

    /** Java reads a number in quadratic time, and cannot be stopped meanwhile. */
    private static final int MOST_DIGITS = 100_000;

    static final String OVERLONG_NUMBER = "a number is limited to " + MOST_DIGITS + " digits";

    static {
        JenaSystem.init();
    }

    private Parser() {}

    static Query query(String text, Prefixes known) {
        var query = new Query();
        query.setSyntax(Syntax.syntaxSPARQL_11);
        read(
                "query",
                text,
                query,
                known,
                () -> SPARQLParser.createParser(Syntax.syntaxSPARQL_11).parse(query, text));
        if (query.getQueryPattern() == null) {
            query.setQueryPattern(new ElementGroup());
        }
        Reads.of(Algebra.compile(query));
        return query;
    }

    static UpdateRequest update(String text, Prefixes known) {
        var request = new UpdateRequest();
        read(
                "update",
                text,
                request,
                known,
                () -> UpdateParser.createParser(Syntax.syntaxSPARQL_11)
                        .parse(new UpdateRequestSink(request), request, text));
        return request;
    }

    static Prefixes prefixes(Query query) {
        return Prefixes.BUILT_IN.with(query.getPrefixMapping().getNsPrefixMap());
    }

    static boolean hasOverlongNumber(String text) {
        int run = 0;
        for (int at = 0; at < text.length() && run <= MOST_DIGITS; at++) {
            run = Character.isDigit(text.charAt(at)) ? run + 1 : 0;
        }
        return run > MOST_DIGITS;
    }

    private static void read(String name, String text, Prologue prologue, Prefixes known, Runnable parse) {
        if (hasOverlongNumber(text)) {
            throw new RefusedException(name + ": " + OVERLONG_NUMBER);
        }
        prologue.getPrefixMapping().setNsPrefixes(known.namespaces());
        try {
            parse.run();
        } catch (JenaException e) {
            // Jena goes on to list every token that it would have taken.
            String cause = Objects.requireNonNullElse(e.getMessage(), "it is nested too deeply")
                    .lines()
                    .findFirst()
                    .orElse("")
                    .replaceFirst("^Encountered \" .* \"(.*) \"\" at", "unexpected \"$1\" at")
                    .replaceFirst("^Encountered \"<EOF>\" at", "unexpected end at")
                    .replaceAll("\\p{Cntrl}", " ");
            throw new RefusedException(name + ": " + cause.substring(0, Math.min(cause.length(), LONGEST_MESSAGE)), e);
        }
    }
}
