package org.chalkspace.solver.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.oracle.ProgramGenerator;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
    private static final List<String> SCRAPS = List.of(
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            ".",
            "..",
            ",",
            ";",
            ":",
            ":-",
            ":~",
            "|",
            "?",
            "&",
            "@",
            "\"",
            "\\",
            "%*",
            "*%",
            "not ",
            "-",
            "_",
            "X",
            "0x",
            "1e9",
            "1.5",
            "<",
            ">",
            "=",
            "\n",
            "#",
            "#sum",
            "#show ",
            "#prefix ",
            "#include ",
            "#const ",
            "#script",
            "#div",
            "#edge",
            "#true",
            "\"set:a\"",
            "&f[a](X)",
            "\uD83D",
            "é",
            "\0");

    @TempDir
    Path folder;

    @Test
    void printedProgramsParseBackToTheSameTree() {
        Seeds.first(100).mapToObj(ProgramGenerator::generate).map(Parser::parse).forEach(ParserTest::assertRoundTrip);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "p(-(1), - -1, 1-(2-3), (1-2)-3, (2**3)**4, 2**3**4, -(2**2), (-2)**2, 1..(2..3), ||X||, -(a,b)).",
                "p((1,), (), ((1,2);3), f(;), |1;2|, #div((1;2),3)).",
                "#show (a/1). #show a/1. #show -a/1. #show \"set:a\"/2. #show a/1 : b.",
                "a :- b :; c. a :- #count { : ; : b; 1 }. #sum { : a }. a :- 1 < { } < 2.",
                "a :- not &f[](), &g[a,1](X)<monotonic a, finitedomain 0>.",
                "p(\"a\\u0007\\r\\n\\t\\\\\", \"set\\:a\", \"<urn\\:a>\", 1e999, -1e-999).",
                "p(\"a\\:b\", \"a:b\"). #prefix a: <urn:x>. #prefix a: <urn:y>. q(\"a:b\", \"<urn:xb>\")?"
            })
    void awkwardTreesSurvivePrinting(String text) {
        assertRoundTrip(Parser.parse(text));
    }

    @Test
    @Timeout(120)
    void damagedProgramsGiveOnlyDiagnostics() {
        long refused = Seeds.first(800).filter(ParserTest::isRefusedWhenDamaged).count();

        assertThat(refused).isPositive();
    }

    private static boolean isRefusedWhenDamaged(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder(ProgramGenerator.generate(seed));
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            String scrap = random.nextInt(4) == 0 ? "" : SCRAPS.get(random.nextInt(SCRAPS.size()));
            text.replace(at, at + random.nextInt(3), scrap);
        }
        Program program;
        try {
            program = Parser.parse(text.toString());
            Safety.require(Rewriter.rewrite(program).rules());
        } catch (ProgramException e) {
            assertThat(e.getMessage()).as("seed %d", seed).startsWith("<text>:");
            return true;
        }
        assertRoundTrip(program);
        return false;
    }

    @ParameterizedTest
    @CsvSource({"f(,)", "(,)", "-,''", "|,|", "1+,''", "2**,''", "1..,''", "'(1;',)"})
    void nestingBeyondTheLimitIsRefused(String open, String close) {
        int within = Parser.NESTING_LIMIT - 5;
        Program deep = Parser.parse("p(" + open.repeat(within) + "a" + close.repeat(within) + ").");

        assertThat(Rewriter.rewrite(deep).toString()).startsWith("p(");
        assertThatThrownBy(() -> Parser.parse("p(" + open.repeat(100_000) + "a" + close.repeat(100_000) + ")."))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining("nest more than 250 deep");
    }

    @Test
    void errorShowsItsLineWithThePlaceMarked() {
        assertThatThrownBy(() -> Parser.parse("a.\nb(\"é\") :- Room.\n")).hasMessage("""
                        <text>:2:11: error: expected an atom, but found a term
                          2 | b("é") :- Room.
                            |           ^^^^
                          The name of a predicate starts with a small letter.""");
    }

    @Test
    void errorsStopAtALimit() {
        assertThatThrownBy(() -> Parser.parse("a b.\n".repeat(1000))).hasMessageEndingWith("stopped after 20 errors");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "UTF-32LE,true"})
    void fileReadsAlikeHoweverItWasSaved(String charset, boolean mark) {
        byte[] bytes = ((mark ? "\uFEFF" : "") + "% café\r\nroom(\"kök\").\r\na.\r").getBytes(Charset.forName(charset));

        assertThat(Source.decode("f.lp", bytes).text()).isEqualTo("% café\nroom(\"kök\").\na.\n");
    }

    @Test
    void olderCodePageIsHarmlessInCommentsAndRefusedInStrings() {
        Source source = Source.decode("f.lp", "% café\nroom(\"kök\").".getBytes(ISO_8859_1));

        assertThatThrownBy(() -> Parser.parse(List.of(source), Includes.NONE))
                .hasMessageStartingWith("f.lp:2:8: error: this character is not in UTF-8");
    }

    @Test
    void bytesThatAreNoTextAreRefused() {
        assertThatThrownBy(() -> Source.decode("f.zip", new byte[] {'P', 'K', 3, 4, 0, 0, 8, 8, 1, 1}))
                .hasMessageContaining("f.zip", "not a text file");
    }

    @Test
    void includesAreRelativeToTheirFileAndReadOnce() throws IOException {
        Path main = write("main.lp", "#include \"sub/one.lp\". #include \"sub/two.lp\". main.");
        write("sub/one.lp", "#include \"two.lp\". one.");
        write("sub/two.lp", "#include \"../main.lp\". two.");

        Program program = Parser.parse(List.of(Source.read(main)), Includes.FILES);

        assertThat(program).hasToString("two.\none.\nmain.\n");
        assertThat(program.files()).containsExactly(main, folder.resolve("sub/one.lp"), folder.resolve("sub/two.lp"));
    }

    @Test
    void includedFileDoesNotRedefineItsIncludersPrefix() throws IOException {
        Path main = write("main.lp", "#prefix ex: <urn:a:>. #include \"other.lp\". p(\"ex:x\").");
        write("other.lp", "#prefix ex: <urn:b:>. q(\"ex:x\").");

        Program program = Parser.parse(List.of(Source.read(main)), Includes.FILES);

        assertThat(program.statements()).map(Statement::toString).contains("q(\"<urn:b:x>\").", "p(\"<urn:a:x>\").");
    }

    @Test
    void libraryComesFromTheClassPath() {
        assertThat(Parser.parse("#include <sample>. #include \"sample.lp\".")).hasToString("from_library.\n");
    }

    @Test
    void untrustedTextIncludesNoFile() throws IOException {
        String text = "#include \"" + write("secret.lp", "secret.") + "\".";

        assertThatThrownBy(() -> Parser.parse(text)).hasMessageContaining("Files cannot be included here");
        assertThatThrownBy(() -> Parser.parse("#include <../rules/sample>.")).hasMessageContaining("no library");
        assertThatThrownBy(() -> Parser.parse(List.of(Source.of("guest", "#include <sample>.")), Includes.NONE))
                .hasMessageContaining("not allowed");
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertRoundTrip(Program program) {
        assertThat(shape(Parser.parse(program.toString()).statements()))
                .as("%s", program)
                .isEqualTo(shape(program.statements()));
    }

    /** The tree as nested lists, without its spans. */
    private static Object shape(Object node) {
        if (node instanceof List<?> list) {
            return list.stream().map(ParserTest::shape).toList();
        }
        if (node instanceof Span || node instanceof Value || !(node instanceof Record)) {
            return node instanceof Span ? "" : node;
        }
        List<Object> parts = new ArrayList<>(List.of(node.getClass()));
        for (var component : node.getClass().getRecordComponents()) {
            try {
                parts.add(shape(component.getAccessor().invoke(node)));
            } catch (ReflectiveOperationException e) {
                throw new LinkageError(component.getName(), e);
            }
        }
        return parts;
    }
}
