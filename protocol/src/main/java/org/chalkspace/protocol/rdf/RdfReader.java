package org.chalkspace.protocol.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.apicatalog.jsonld.JsonLdOptions;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RDFParserBuilder;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.FactoryRDFStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sys.JenaSystem;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Reads any RDF syntax that Jena knows, and fetches nothing. The built-in prefixes need no declaration. A broken
 * document gives a {@link RefusedException} with its name, the line and the cause.
 */
public final class RdfReader {
    static {
        JenaSystem.init();
    }

    /** How deeply brackets or elements may nest, unless another limit is given. */
    public static final int USUAL_NESTING = 200;

    public static final int DEEPEST_NESTING = 10_000;
    /** Gives each blank node a label that no other document has. */
    public static final RdfReader RELABELLING = new RdfReader(false, USUAL_NESTING);

    /** Takes blank node labels to be the board's own, as is needed to delete what was read from it. */
    public static final RdfReader KEEPING_LABELS = new RdfReader(true, USUAL_NESTING);

    private static final int MAX_BYTES = 1 << 30;
    private static final List<Lang> XML = List.of(Lang.RDFXML, Lang.TRIX);
    private static final List<Lang> BINARY = List.of(Lang.RDFTHRIFT, Lang.RDFPROTO);

    private static final long STACK_BYTES_PER_LEVEL = 16 << 10;

    private final boolean keepsLabels;
    private final int nesting;

    private RdfReader(boolean keepsLabels, int nesting) {
        this.keepsLabels = keepsLabels;
        this.nesting = nesting;
    }

    /** A reader that refuses a document whose brackets or elements nest deeper than this. */
    public RdfReader withNesting(int levels) {
        if (levels < 1 || levels > DEEPEST_NESTING) {
            throw new RefusedException(
                    "the limit nesting goes from 1 to " + DEEPEST_NESTING + ", and cannot be " + levels);
        }
        return new RdfReader(keepsLabels, levels);
    }

    /** Loads the parser, which takes about a second, so that the first document need not wait for it. */
    public static void warmUp() {
        RELABELLING.turtle("", "[] a chalk:Example ; rdf:value 1, 1.5, true, 'text'@en .".getBytes(UTF_8));
    }

    /** Reads Turtle. Relative IRIs stay as they are written. */
    public Document turtle(String name, byte[] bytes) {
        return turtle(name, bytes, Prefixes.BUILT_IN);
    }

    /** Reads Turtle in which more prefixes need no declaration. */
    public Document turtle(String name, byte[] bytes, Prefixes known) {
        return parse(name, bytes, Lang.TURTLE, null, known);
    }

    /**
     * Reads a stream.
     *
     * @param syntax a syntax's name or file extension, or null for Turtle
     */
    public Document read(String name, InputStream in, @Nullable String syntax) throws IOException {
        return parse(name, bytes(name, in), syntax == null ? Lang.TURTLE : named(syntax), null, Prefixes.BUILT_IN);
    }

    /**
     * Reads a file, which may be compressed with gzip.
     *
     * @param syntax a syntax's name or file extension, or null to go by the file's name and else take it for Turtle
     */
    public Document read(Path file, @Nullable String syntax) throws IOException {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new RefusedException(name + ": this is a folder, not an RDF file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = bytes(name, in);
        }
        Lang lang = syntax != null ? named(syntax) : guess(name, bytes);
        return parse(
                name, bytes, lang, file.toAbsolutePath().normalize().toUri().toString(), Prefixes.BUILT_IN);
    }

    private static byte[] bytes(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > 1 && ((bytes[1] & 0xFF) << 8 | (bytes[0] & 0xFF)) == GZIPInputStream.GZIP_MAGIC) {
            try (var inflated = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                bytes = inflated.readNBytes(MAX_BYTES + 1);
            } catch (ZipException | EOFException e) {
                throw new RefusedException(name + ": the gzip data is damaged: " + e.getMessage(), e);
            }
        }
        if (bytes.length > MAX_BYTES) {
            throw new RefusedException(name + ": over the limit of 1 GB for one document");
        }
        return bytes;
    }

    private static Lang named(String syntax) {
        Lang lang = RDFLanguages.nameToLang(syntax);
        lang = lang != null ? lang : RDFLanguages.fileExtToLang(syntax);
        if (!isReadable(lang)) {
            throw new RefusedException(
                    syntax + " is not an RDF syntax; try ttl, nt, nq, trig, rdf, jsonld, rj or trix");
        }
        return requireNonNull(lang);
    }

    private static Lang guess(String name, byte[] bytes) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        String extension = plain.substring(plain.lastIndexOf('.') + 1);
        Lang lang = extension.equals("json") ? Lang.JSONLD : RDFLanguages.fileExtToLang(extension);
        // Ontology editors save Turtle as .owl too.
        boolean turtleAsOwl = Lang.RDFXML.equals(lang)
                && new String(bytes, 0, Math.min(bytes.length, 200), UTF_8)
                        .matches("(?si)\\x{FEFF}?\\s*([@#]|prefix).*");
        return isReadable(lang) && !turtleAsOwl ? lang : Lang.TURTLE;
    }

    private static boolean isReadable(@Nullable Lang lang) {
        return lang != null
                && !lang.equals(Lang.RDFNULL)
                && (RDFParserRegistry.isTriples(lang) || RDFParserRegistry.isQuads(lang));
    }

    private Document parse(String name, byte[] bytes, Lang lang, @Nullable String base, Prefixes known) {
        var collector = new Collector(name, keepsLabels);
        var gauge = new Nesting(
                nesting,
                line -> collector.refusal(
                        "its brackets or elements are nested too deeply: nesting is limited to " + nesting + " levels",
                        line,
                        0));
        RDFParserBuilder parser = RDFParser.create();
        int depth;
        // XML names its own encoding, and the binary syntaxes have none.
        if (XML.contains(lang) || BINARY.contains(lang)) {
            parser.source(new ByteArrayInputStream(bytes));
            depth = XML.contains(lang) ? gauge.ofXml(bytes) : 0;
        } else {
            String text = Decoding.text(name, bytes);
            parser.fromString(text);
            depth = gauge.ofText(text);
        }
        parser.forceLang(lang)
                .strict(true)
                .errorHandler(collector)
                .prefixes(PrefixMapFactory.create(known.namespaces()))
                .factory(new FactoryRDFStd(
                        keepsLabels ? LabelToNode.createUseLabelAsGiven() : LabelToNode.createIncremental()));
        if (base != null) {
            parser.base(base);
        } else {
            parser.resolver(IRIxResolver.create().noBase().allowRelative(true).build());
        }
        if (RDFLanguages.sameLang(lang, Lang.JSONLD) || RDFLanguages.sameLang(lang, Lang.JSONLD11)) {
            parser.set(LangJSONLD11.JSONLD_OPTIONS, offline(collector));
        }
        withStackFor(depth, () -> run(parser, collector, lang, bytes));
        return collector.document();
    }

    private static void run(RDFParserBuilder parser, Collector collector, Lang lang, byte[] bytes) {
        try {
            parser.parse(collector);
        } catch (RuntimeException e) {
            Optional<String> mistaken = lang.equals(Lang.TURTLE) ? Advice.onOtherSyntax(bytes) : Optional.empty();
            throw mistaken.map(cause -> collector.refusal(cause, 1, 0)).orElseGet(() -> explain(e, collector));
        } catch (StackOverflowError e) {
            throw collector.refusal("its brackets or elements are nested too deeply", 0, 0);
        }
    }

    /** Jena's parsers recurse, and any thread has the stack for the usual limit. */
    private static void withStackFor(int depth, Runnable parsing) {
        if (depth <= USUAL_NESTING) {
            parsing.run();
            return;
        }
        try {
            CompletableFuture.runAsync(
                            parsing,
                            task -> new Thread(null, task, "chalk-deep-parser", depth * STACK_BYTES_PER_LEVEL).start())
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RefusedException refusal ? refusal : e;
        }
    }

    private static JsonLdOptions offline(Collector collector) {
        return new JsonLdOptions((url, options) -> {
            throw collector.refusal("the context " + url + " is not fetched; put it into the document", 0, 0);
        });
    }

    private static RefusedException explain(RuntimeException failure, Collector collector) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RefusedException refusal) {
                return refusal;
            }
            if (cause instanceof RiotParseException syntax) {
                return collector.refusal(syntax.getOriginalMessage(), syntax.getLine(), syntax.getCol());
            }
        }
        return collector.refusal(failure.getMessage(), 0, 0);
    }
}
