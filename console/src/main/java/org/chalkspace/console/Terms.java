package org.chalkspace.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Digests;

/** Terms and triples as the pages show them, and the ids by which the pages ask about them. An id is short Turtle. */
record Terms(Prefixes prefixes) {
    /** In characters. A longer text is cut, and a longer value is known in an id by its digest. */
    private static final int LONGEST = 500;

    private static final int DIGEST_BYTES = 12;
    private static final Pattern QUOTED = Pattern.compile("\"<([^\"\\\\<>\\s]++)>\"|\"(?:[^\"\\\\]++|\\\\.)*+\"");

    String name(Term term) {
        return prefixes.shorten(term);
    }

    /** Only what can be a subject has an id. */
    JsonObject describe(Term term) {
        String name = name(term);
        return JsonObject.of(
                "text",
                cut(name),
                "kind",
                kind(term),
                "iri",
                term instanceof Term.Iri iri ? cut(iri.iri()) : null,
                "id",
                term instanceof Term.Literal ? null : name);
    }

    JsonObject describe(Triple triple) {
        return JsonObject.of(
                "id", id(triple),
                "subject", describe(triple.subject()),
                "predicate", describe(triple.predicate()),
                "object", describe(triple.object()));
    }

    /** An atom in rule syntax, with short names for the IRIs that the KP had no prefix for. */
    String shorten(String atom) {
        return QUOTED.matcher(atom).replaceAll(quoted -> {
            String iri = quoted.group(1);
            return Matcher.quoteReplacement(iri == null ? quoted.group() : '"' + name(new Term.Iri(iri)) + '"');
        });
    }

    String id(Triple triple) {
        return name(triple.subject()) + " " + name(triple.predicate()) + " " + valueId(triple.object());
    }

    /** The triple with this id, if it is on the board for this reader. */
    Optional<Triple> find(String id, Sight sight) {
        String[] parts = id.strip().split(" +", 3);
        if (parts.length < 3) {
            throw new RefusedException("a triple is a subject, a predicate and an object, with spaces between them");
        }
        boolean byDigest = parts[2].startsWith("#");
        return sight.triples(
                        prefixes.parse(parts[0]), prefixes.parse(parts[1]), byDigest ? null : prefixes.parse(parts[2]))
                .filter(triple -> !byDigest || valueId(triple.object()).equals(parts[2]))
                .findFirst();
    }

    private String valueId(Term value) {
        String name = name(value);
        return name.length() <= LONGEST
                ? name
                : "#" + HexFormat.of().formatHex(Digests.sha256(value.toString().getBytes(UTF_8)), 0, DIGEST_BYTES);
    }

    private static String kind(Term term) {
        if (term instanceof Term.Literal literal) {
            return literal.datatype().equals(Term.Literal.STRING)
                            || !literal.language().isEmpty()
                    ? "string"
                    : "value";
        }
        return term instanceof Term.Blank ? "blank" : "iri";
    }

    private static String cut(String text) {
        if (text.length() <= LONGEST) {
            return text;
        }
        return text.substring(0, Character.isLowSurrogate(text.charAt(LONGEST)) ? LONGEST - 1 : LONGEST) + "…";
    }
}
