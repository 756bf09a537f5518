package org.chalkspace.protocol.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * Writes the building blocks of every binary format. Numbers are base-128 varints. A term or party that was written
 * before is replaced by its position, so a message costs little more than its distinct terms.
 */
public final class Encoder {
    static final int ABSENT = 0;
    static final int IRI = 1;
    static final int BLANK = 2;
    static final int STRING = 3;
    static final int TYPED = 4;
    static final int TAGGED = 5;

    /** Codes from here on refer to earlier terms. Those between are free for new kinds of term. */
    static final int FIRST_REFERENCE = 8;

    private final Map<Term, Integer> terms = new HashMap<>();
    private final Map<Party, Integer> parties = new HashMap<>();
    private byte[] buffer = new byte[256];
    private int size;

    public int size() {
        return size;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer, size);
    }

    public Encoder number(long number) {
        reserve(10);
        long rest = number;
        while ((rest & ~0x7FL) != 0) {
            buffer[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        buffer[size++] = (byte) rest;
        return this;
    }

    public Encoder flag(boolean flag) {
        return number(flag ? 1 : 0);
    }

    public Encoder bytes(byte[] bytes) {
        number(bytes.length);
        reserve(bytes.length);
        System.arraycopy(bytes, 0, buffer, size, bytes.length);
        size += bytes.length;
        return this;
    }

    public Encoder text(String text) {
        return bytes(text.getBytes(UTF_8));
    }

    public Encoder texts(Collection<String> texts) {
        return each(texts, Encoder::text);
    }

    public Encoder textMap(Map<String, String> map) {
        return each(map.entrySet(), (out, entry) -> out.text(entry.getKey()).text(entry.getValue()));
    }

    public Encoder uuid(UUID id) {
        return number(id.getMostSignificantBits()).number(id.getLeastSignificantBits());
    }

    public <T> Encoder each(Collection<T> items, BiConsumer<Encoder, T> writer) {
        number(items.size());
        for (T item : items) {
            writer.accept(this, item);
        }
        return this;
    }

    public Encoder party(Party party) {
        Integer earlier = parties.putIfAbsent(party, parties.size());
        return earlier != null
                ? number(earlier + 1L)
                : number(0).text(party.name()).texts(party.tags());
    }

    public Encoder triple(Triple triple) {
        return term(triple.subject()).term(triple.predicate()).term(triple.object());
    }

    public Encoder pattern(Pattern pattern) {
        return term(pattern.subject()).term(pattern.predicate()).term(pattern.object());
    }

    public Encoder patterns(Set<Pattern> patterns) {
        return each(patterns, Encoder::pattern);
    }

    public Encoder term(@Nullable Term term) {
        if (term == null) {
            return number(ABSENT);
        }
        Integer earlier = terms.get(term);
        if (earlier != null) {
            return number(FIRST_REFERENCE + (long) earlier);
        }
        if (term instanceof Term.Iri iri) {
            number(IRI).text(iri.iri());
        } else if (term instanceof Term.Blank blank) {
            number(BLANK).text(blank.label());
        } else {
            literal((Term.Literal) term);
        }
        terms.put(term, terms.size());
        return this;
    }

    private void literal(Term.Literal literal) {
        if (!literal.language().isEmpty()) {
            number(TAGGED).text(literal.text()).text(literal.language());
        } else if (literal.datatype().equals(Term.Literal.STRING)) {
            number(STRING).text(literal.text());
        } else {
            number(TYPED).text(literal.text()).term(new Term.Iri(literal.datatype()));
        }
    }

    private void reserve(int more) {
        if (buffer.length - size < more) {
            buffer = Arrays.copyOf(buffer, Math.max(buffer.length * 2, Math.addExact(size, more)));
        }
    }
}
