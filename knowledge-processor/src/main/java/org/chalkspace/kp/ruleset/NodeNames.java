package org.chalkspace.kp.ruleset;

import java.util.Optional;
import org.chalkspace.protocol.Term;

/**
 * The nodes of one version of a set, which are named {@code urn:chalkspace:rules:SET/VERSION#ID}. So each triple says
 * which set it is a part of, and different rules never share a node.
 *
 * @param version the start of the hash
 */
record NodeNames(String set, String version) {
    private static final String START = "urn:chalkspace:rules:";
    private static final int VERSION_LENGTH = 16;

    static NodeNames of(String set, String hash) {
        return new NodeNames(set, hash.substring(0, VERSION_LENGTH));
    }

    /** The version that a node belongs to, if it is named like one. */
    static Optional<NodeNames> around(Term node) {
        if (!(node instanceof Term.Iri iri) || !iri.iri().startsWith(START)) {
            return Optional.empty();
        }
        String text = iri.iri();
        int slash = text.indexOf('/');
        int mark = text.indexOf('#', slash);
        if (slash < 0 || mark < 0 || !RuleSetName.isSetName(text.substring(START.length(), slash))) {
            return Optional.empty();
        }
        return Optional.of(new NodeNames(text.substring(START.length(), slash), text.substring(slash + 1, mark)));
    }

    String namespace() {
        return START + set + "/" + version + "#";
    }
}
