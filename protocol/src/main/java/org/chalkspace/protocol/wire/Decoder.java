package org.chalkspace.protocol.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * Reads what an {@link Encoder} wrote. Any other bytes give an {@link IllegalArgumentException}, and never an allocation
 * out of proportion to their length.
 */
public final class Decoder {
    private final List<Term> terms = new ArrayList<>();
    private final List<Party> parties = new ArrayList<>();
    private final byte[] buffer;
    private int position;

    public Decoder(byte[] bytes) {
        buffer = bytes;
    }

    public boolean hasMore() {
        return position < buffer.length;
    }

    public long number() {
        long number = 0;
        for (int shift = 0; shift < Long.SIZE && hasMore(); shift += 7) {
            byte next = buffer[position++];
            number |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return number;
            }
        }
        throw new MalformedException("a number does not end");
    }

    /** A number from 0 up to, but not including, the bound. */
    public int below(int bound) {
        long number = number();
        if (number < 0 || number >= bound) {
            throw new MalformedException("the number " + number + " is out of range");
        }
        return (int) number;
    }

    public int natural() {
        return below(Integer.MAX_VALUE);
    }

    /** The number of things that follow, each at least one byte long. */
    public int count() {
        int count = natural();
        if (count > buffer.length - position) {
            throw new MalformedException("the data ends too early");
        }
        return count;
    }

    public boolean flag() {
        return below(2) == 1;
    }

    public byte[] bytes() {
        int length = count();
        position += length;
        return Arrays.copyOfRange(buffer, position - length, position);
    }

    public String text() {
        int length = count();
        position += length;
        return new String(buffer, position - length, length, UTF_8);
    }

    public List<String> texts() {
        return list(Decoder::text);
    }

    public Map<String, String> textMap() {
        Map<String, String> map = new LinkedHashMap<>();
        for (int left = count(); left > 0; left--) {
            map.put(text(), text());
        }
        return map;
    }

    public UUID uuid() {
        return new UUID(number(), number());
    }

    public <T> List<T> list(Function<Decoder, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = count(); left > 0; left--) {
            items.add(reader.apply(this));
        }
        return items;
    }

    public Party party() {
        int reference = below(parties.size() + 1);
        if (reference > 0) {
            return parties.get(reference - 1);
        }
        var party = new Party(text(), new HashSet<>(texts()));
        parties.add(party);
        return party;
    }

    public Triple triple() {
        return new Triple(term(), iri(), term());
    }

    public Pattern pattern() {
        return new Pattern(optionalTerm(), optionalTerm(), optionalTerm());
    }

    public Set<Pattern> patterns() {
        return Set.copyOf(list(Decoder::pattern));
    }

    public Term term() {
        return term(natural());
    }

    private @Nullable Term optionalTerm() {
        int code = natural();
        return code == Encoder.ABSENT ? null : term(code);
    }

    public Term.Iri iri() {
        int code = natural();
        // Checked before reading on, so that datatypes cannot nest.
        if (code != Encoder.TYPED && term(code) instanceof Term.Iri iri) {
            return iri;
        }
        throw new MalformedException("an IRI is missing");
    }

    private Term term(int code) {
        if (code >= Encoder.FIRST_REFERENCE && code - Encoder.FIRST_REFERENCE < terms.size()) {
            return terms.get(code - Encoder.FIRST_REFERENCE);
        }
        Term term = switch (code) {
            case Encoder.IRI -> new Term.Iri(text());
            case Encoder.BLANK -> new Term.Blank(text());
            case Encoder.STRING -> Term.Literal.of(text());
            case Encoder.TYPED -> Term.Literal.typed(text(), iri().iri());
            case Encoder.TAGGED -> Term.Literal.tagged(text(), text());
            default -> throw new MalformedException("no term has the code " + code);
        };
        terms.add(term);
        return term;
    }
}
