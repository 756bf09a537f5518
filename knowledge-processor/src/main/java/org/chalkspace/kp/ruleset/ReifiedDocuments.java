package org.chalkspace.kp.ruleset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.rdf.Document;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.solver.reify.MalformedTreeException;
import org.chalkspace.solver.reify.ReifiedFiles;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;

/** Reads reified programs in either form, facts or triples. The content tells which, so a pipe will do. */
public final class ReifiedDocuments {
    private static final Pattern OPENS_AS_RULES = Pattern.compile("\\s*+(%|#prefix|[a-z]\\w*+\\s*+[(.])");
    private static final Pattern OPENS_AS_RDF = Pattern.compile("\\s*+([@<]|(?i:prefix|base)\\s)");

    /** Whatever has another extension is read as Turtle, of which N-Triples is a part. */
    private static final Set<String> OTHER_SYNTAXES = Set.of("nq", "trig", "jsonld", "rdf", "rj", "trix");

    private ReifiedDocuments() {}

    /**
     * Returns the statements of all the documents.
     *
     * @throws ProgramException if facts do not describe a program
     * @throws RefusedException if triples do not
     */
    public static Program read(List<Source> sources) throws IOException {
        List<Statement> statements = new ArrayList<>();
        List<Source> facts = new ArrayList<>();
        for (Source source : sources) {
            if (isRdf(source.text())) {
                statements.addAll(fromTriples(source).statements());
            } else {
                facts.add(source);
            }
        }
        statements.addAll(ReifiedFiles.read(facts).statements());
        return new Program(statements);
    }

    private static boolean isRdf(String text) {
        return OPENS_AS_RDF.matcher(text).lookingAt()
                || (!OPENS_AS_RULES.matcher(text).lookingAt() && text.contains("RuleSet"));
    }

    private static Program fromTriples(Source source) throws IOException {
        String name = source.name();
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        Document document = RdfReader.KEEPING_LABELS.read(
                name,
                new ByteArrayInputStream(source.text().getBytes(UTF_8)),
                OTHER_SYNTAXES.contains(extension) ? extension : null);
        try {
            return TripleReader.program(document.triples());
        } catch (MalformedTreeException e) {
            throw new RefusedException(name + ": " + e.getMessage(), e);
        }
    }
}
