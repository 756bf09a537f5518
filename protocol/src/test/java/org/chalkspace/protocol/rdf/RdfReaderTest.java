package org.chalkspace.protocol.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RdfReaderTest {
    private static final String TURTLE = "@prefix ex: <http://example.org/> .\r\nex:lamp ex:name \"Pöytä\" .\r\n";
    private static final Triple NAMED = new Triple(
            new Term.Iri("http://example.org/lamp"), new Term.Iri("http://example.org/name"), Term.Literal.of("Pöytä"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "nt", "nq", "trig", "rdf", "owl", "jsonld", "rj", "trix", "rt", "rpb"})
    void everySyntaxIsKnownByItsExtension(String extension) throws IOException {
        var bytes = new ByteArrayOutputStream();
        RDFDataMgr.write(
                bytes, RDFParser.fromString(TURTLE, Lang.TURTLE).toGraph(), RDFLanguages.fileExtToLang(extension));

        assertThat(read("A." + extension.toUpperCase(Locale.ROOT), bytes.toByteArray())
                        .triples())
                .containsExactly(NAMED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void textReadsTheSameHoweverItWasSaved(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(read("a.owl.txt", (mark + TURTLE).getBytes(charset)).triples())
                    .containsExactly(NAMED);
        }
    }

    @Test
    void otherEncodingIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read("a.ttl", TURTLE.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("a.ttl:2: this is not UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dev:a dev:b .",
                "dev:a nope:b 1 .",
                "dev:a dev:b \"open .",
                "dev:a dev:b 12",
                "1 dev:b 1 .",
                "dev:a dev:b <a b> ."
            })
    void brokenTurtleIsRefusedWithItsPlace(String line) {
        assertThatThrownBy(() -> turtle("dev:fine dev:b 1 .\n" + line))
                .isInstanceOf(RefusedException.class)
                .hasMessageMatching("t:2:\\d+: .+");
    }

    @Test
    void whatABoardCannotHoldIsRefused() {
        assertThatThrownBy(() -> turtle("dev:a dev:b <<( dev:a dev:b 1 )>> .")).hasMessageContaining("triple term");
        assertThatThrownBy(() -> turtle("dev:a dev:b '\\uD800' .")).hasMessageContaining("surrogate");
        assertThatThrownBy(() -> turtle("dev:a dev:b " + "(".repeat(200_000)))
                .hasMessageContaining("nested too deeply");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ttl    | dev:a dev:b | [ dev:b | 1 | ] | .
        ttl    | dev:a dev:b | ( | 1 | ) | .
        jsonld | '' | {"urn:b": | 1 | } | ''
        """)
    void bracketsNestAsDeeplyAsTheLimitAndNoDeeper(
            String syntax, String head, String open, String core, String close, String tail) throws IOException {
        for (int limit : List.of(3, RdfReader.USUAL_NESTING, 3000)) {
            RdfReader reader = RdfReader.RELABELLING.withNesting(limit);
            IntFunction<InputStream> nested = depth -> new ByteArrayInputStream(
                    (head + "\n" + (open + " ").repeat(depth) + core + close.repeat(depth) + tail).getBytes(UTF_8));

            assertThat(reader.read("t", nested.apply(limit), syntax).triples()).hasSizeGreaterThanOrEqualTo(limit);
            assertThatThrownBy(() -> reader.read("t", nested.apply(limit + 1), syntax))
                    .hasMessageStartingWith("t:2:")
                    .hasMessageContaining("nesting is limited to " + limit + " levels");
        }
    }

    @Test
    void elementsCountAsNestingAndBracketsInTextDoNot() throws IOException {
        String xml =
                "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\n<r:Description><r:value>(((</r:value></r:Description></r:RDF>";
        Path file = Files.writeString(folder.resolve("a.rdf"), xml);
        String turtle = "<urn:((#> dev:b\\(\\( [ dev:c '[\\'[', \"\"\"(\"(\n\"\"\", '' ] . # [[ '\n dev:a dev:b ( ";

        assertThat(RdfReader.RELABELLING.withNesting(3).read(file, null).triples())
                .hasSize(1);
        assertThatThrownBy(() -> RdfReader.RELABELLING.withNesting(2).read(file, null))
                .hasMessageContaining("a.rdf:2: ");
        assertThat(RdfReader.RELABELLING
                        .withNesting(1)
                        .turtle("t", (turtle + ") .").getBytes(UTF_8))
                        .triples())
                .hasSize(5);
        assertThatThrownBy(() -> RdfReader.RELABELLING.withNesting(1).turtle("t", (turtle + "()) .").getBytes(UTF_8)))
                .hasMessageStartingWith("t:3: ");
    }

    @Test
    void doubtfulTermsAreKeptWithAWarning() {
        Document document = turtle("<http://example.org/50%> dev:b <http://example.org/a#b#c>, 'warm'^^xsd:integer .");

        assertThat(document.triples())
                .extracting(Triple::subject)
                .containsOnly(new Term.Iri("http://example.org/50%"))
                .hasSize(2);
        assertThat(document.warnings()).hasSize(3).allMatch(warning -> warning.startsWith("t:1:"));
    }

    @Test
    void emptyDocumentGetsAWarning() {
        assertThat(turtle("").warnings()).containsExactly("t: warning: it has no triples");
    }

    @Test
    void blankNodesOfTwoDocumentsNeverCollide() {
        Triple first = turtle("_:a dev:b _:a .").triples().get(0);

        assertThat(first.subject())
                .isEqualTo(first.object())
                .isNotEqualTo(turtle("_:a dev:b _:a .").triples().get(0).subject());
    }

    @Test
    void nothingIsFetched() throws IOException {
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + server.getLocalPort() + "/x";
            Path secret = Files.writeString(folder.resolve("secret"), "secret");
            String xml = """
                    <!DOCTYPE r SYSTEM "%s" [<!ENTITY far SYSTEM "%s">]>
                    <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                      <r:Description r:about="urn:x:a"><r:value>&far;</r:value></r:Description>
                    </r:RDF>""".formatted(url, secret.toUri());

            assertThatThrownBy(() -> read("a.jsonld", ("{\"@context\": \"" + url + "\", \"a\": 1}").getBytes(UTF_8)))
                    .hasMessageContaining(url + " is not fetched");
            assertThat(read("a.rdf", xml.getBytes(UTF_8)).triples().toString()).doesNotContain("secret");
            server.setSoTimeout(1);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dev:hall/lamp prop:on true .    | write a slash as
            dev:lamp prop:state on .        | text needs quotes
            ex:lamp prop:on true .          | declare it with @prefix
            dev:lamp prop:on .              | the triple ends too soon
            dev:lamp prop:on true           | a full stop
            {"state": "ON"}                 | this is JSON
            <?xml version="1.0"?><rdf:RDF/> | this is XML
            """)
    void commonMistakeIsExplained(String text, String advice) {
        assertThatThrownBy(() -> turtle(text)).hasMessageStartingWith("t:1:").hasMessageContaining(advice);
    }

    @ParameterizedTest
    @CsvSource({"EN-us, en-US", "ZH-hant-tw, zh-Hant-TW", "de-ch-X-AB, de-CH-x-ab", "AR-eg--rtl, ar-EG--rtl"})
    void languageTagHasOneLetterCaseWhoeverWritesIt(String written, String usual) {
        Term.Literal made = Term.Literal.tagged("a", written);

        assertThat(made.language()).isEqualTo(usual);
        assertThat(turtle("dev:a dev:b 'a'@" + written + " .").triples().get(0).object())
                .isEqualTo(made);
    }

    private Document read(String name, byte[] bytes) throws IOException {
        return RdfReader.RELABELLING.read(Files.write(folder.resolve(name), bytes), null);
    }

    private static Document turtle(String text) {
        return RdfReader.RELABELLING.turtle("t", text.getBytes(UTF_8));
    }
}
