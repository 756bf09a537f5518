package org.chalkspace.protocol.identity;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The certificates and revocation lists that a secured space keeps on its board. They are signed by the authority, so
 * they need no other signature, and whoever serves them cannot forge one. Thread-safe.
 */
public final class Directory {
    public static final Term.Iri CERTIFICATE = new Term.Iri("urn:chalkspace:core#certificate");
    public static final Term.Iri REVOCATIONS = new Term.Iri("urn:chalkspace:core#revocations");
    public static final Set<Pattern> PATTERNS =
            Set.of(new Pattern(null, CERTIFICATE, null), new Pattern(null, REVOCATIONS, null));

    private static final Logger LOG = LoggerFactory.getLogger(Directory.class);
    private static final String CERTIFICATES = "urn:chalkspace:certificate:";
    private static final Term.Iri AUTHORITY = new Term.Iri("urn:chalkspace:core#authority");

    private final Credentials own;

    /** By fingerprint. Most commands need few of them, so each is decoded when it is first asked for. */
    private final Map<String, Term> undecoded = new HashMap<>();

    private final Map<String, Certificate> byFingerprint = new HashMap<>();
    private final Map<String, Set<Certificate>> byName = new HashMap<>();

    public Directory(Credentials own) {
        this.own = own;
        add(own.certificate());
    }

    public static boolean lists(Triple triple) {
        return triple.predicate().equals(CERTIFICATE) || triple.predicate().equals(REVOCATIONS);
    }

    public static Triple entry(Certificate certificate) {
        return new Triple(
                new Term.Iri(CERTIFICATES + certificate.fingerprint()),
                CERTIFICATE,
                Binary.literal(certificate.encode()));
    }

    public static Triple revocations(byte[] list) {
        return new Triple(AUTHORITY, REVOCATIONS, Binary.literal(list));
    }

    /** Takes in a triple of the board, if it is an entry. */
    public synchronized void learn(Triple triple) {
        if (triple.predicate().equals(REVOCATIONS)) {
            try {
                own.trust().learn(Binary.bytes(triple.object()));
            } catch (RefusedException | IllegalArgumentException e) {
                LOG.warn("left out a revocation list of the space: {}", e.getMessage());
            }
        } else if (triple.predicate().equals(CERTIFICATE)
                && triple.subject() instanceof Term.Iri subject
                && subject.iri().startsWith(CERTIFICATES)) {
            undecoded.put(subject.iri().substring(CERTIFICATES.length()), triple.object());
        }
    }

    /** A certificate that has yet to be checked against the authority. */
    public synchronized Optional<Certificate> withFingerprint(String fingerprint) {
        Term literal = undecoded.remove(fingerprint);
        if (literal != null) {
            decode(literal);
        }
        return Optional.ofNullable(byFingerprint.get(fingerprint));
    }

    /** The newest valid certificate of a name, from the space or from the folder of one's own. */
    public synchronized Optional<Certificate> current(String name, Instant now) {
        undecoded.values().forEach(this::decode);
        undecoded.clear();
        return newest(name, now).or(() -> {
            own.neighbour(name).ifPresent(this::add);
            return newest(name, now);
        });
    }

    /** Like {@link #current}, for a name that the user gave. */
    public Certificate require(String name) {
        return current(name, Instant.now())
                .orElseThrow(() -> new RefusedException(
                        "no valid certificate of " + name + " is known: it must have connected to the space once, or "
                                + name + ".crt must lie beside your own"));
    }

    private Optional<Certificate> newest(String name, Instant now) {
        return byName.getOrDefault(name, Set.of()).stream()
                .filter(each ->
                        each.hasP256Key() && own.trust().objection(each, now).isEmpty())
                .max(Comparator.comparing(Certificate::start)
                        .thenComparing(each -> each.x509().getSerialNumber()));
    }

    private void decode(Term literal) {
        try {
            add(Certificate.decode(Binary.bytes(literal)));
        } catch (RefusedException | IllegalArgumentException e) {
            LOG.warn("left out a certificate of the space: {}", e.getMessage());
        }
    }

    public synchronized void add(Certificate certificate) {
        byFingerprint.putIfAbsent(certificate.fingerprint(), certificate);
        byName.computeIfAbsent(certificate.name(), unused -> new HashSet<>()).add(certificate);
    }
}
