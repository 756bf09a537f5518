package org.chalkspace.kp.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.identity.Digests;

/** The IRIs that stand for topics, keys and events. */
final class Vocabulary {
    static final Term.Iri FROM = new Term.Iri("urn:chalkspace:core#from");
    static final Term.Iri TO = new Term.Iri("urn:chalkspace:core#to");
    static final Term.Iri AVAILABILITY = new Term.Iri("urn:chalkspace:core#availability");
    static final Term.Iri SENT = new Term.Iri("urn:chalkspace:core#sent");

    private static final String DEVICE = "urn:chalkspace:dev:";
    private static final String PROPERTY = "urn:chalkspace:prop:";
    private static final String SETTING = "urn:chalkspace:set:";
    private static final String PUNCTUATION = "-._~!$&'()*+,;=:@/?";
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    private Vocabulary() {}

    static Term.Iri device(String topic) {
        return new Term.Iri(DEVICE + encode(topic));
    }

    static Term.Iri property(String key) {
        return new Term.Iri(PROPERTY + encode(key));
    }

    static Term.Iri newEvent() {
        return new Term.Iri("urn:chalkspace:event:" + UUID.randomUUID());
    }

    /** Receipts outlast the bridge, so this name must stay the same in every release. */
    static Term.Iri receipt(String what) {
        return new Term.Iri("urn:chalkspace:sent:" + digest(what, 16));
    }

    static String digest(String text, int bytes) {
        return HexFormat.of().formatHex(Digests.sha256(text.getBytes(UTF_8)), 0, bytes);
    }

    static boolean isProperty(Term.Iri predicate) {
        return predicate.iri().startsWith(PROPERTY);
    }

    static Optional<String> topicOf(Term device) {
        return within(DEVICE, device);
    }

    static Optional<String> settingOf(Term.Iri predicate) {
        return within(SETTING, predicate);
    }

    private static Optional<String> within(String namespace, Term term) {
        return term instanceof Term.Iri iri && iri.iri().startsWith(namespace)
                ? Optional.of(decode(iri.iri().substring(namespace.length())))
                : Optional.empty();
    }

    private static String encode(String text) {
        var out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (fitsInIri(c)) {
                out.appendCodePoint(c);
            } else {
                ESCAPES.formatHex(out, Character.toString(c).getBytes(UTF_8));
            }
        });
        return out.toString();
    }

    /** By RFC 3987, which also bars the marks that change the direction of text. */
    private static boolean fitsInIri(int c) {
        if (c < 0xA0) {
            return Character.isLetterOrDigit(c) || PUNCTUATION.indexOf(c) >= 0;
        }
        if (c > 0xFFFF) {
            return (c & 0xFFFE) != 0xFFFE && (c < 0xE0000 || (c >= 0xE1000 && c < 0xF0000));
        }
        boolean direction = c == 0x200E || c == 0x200F || (c >= 0x202A && c <= 0x202E);
        return !direction && (c <= 0xD7FF || (c >= 0xF900 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFEF));
    }

    /** A plus is no space here, and a percent sign that starts no escape stands for itself. */
    static String decode(String text) {
        return text.indexOf('%') < 0
                ? text
                : URLDecoder.decode(
                        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
