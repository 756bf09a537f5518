package org.chalkspace.solver.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Solver;
import org.chalkspace.solver.Value;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChildPluginTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String ACT = """
            import dlvhex, os, time
            def act(what):
                print("a plugin may print")
                os.write(1, b"even so\\n")
                if what == "throw": raise ValueError("no map")
                if what == "die": os._exit(7)
                if what == "hang": time.sleep(1000)
                dlvhex.output((what.value(),))
            def register():
                dlvhex.addAtom("act", (dlvhex.CONSTANT,), 1)
            """;
    private static final String VALUES =
            "v(1;-2.5;a;-f(b,(1,),());\"say \\\"ä😀\\\"\\n\\\\\";\"\\u003curn:a>\";\"dev:lamp\";#sup;9223372036854775807).";

    @TempDir
    Path folder;

    private Path python(String source) throws IOException {
        OutsideProgram.require("python3");
        return Files.writeString(folder.resolve("p.py"), source);
    }

    private Path jar() throws IOException {
        Path jar = folder.resolve("p.jar");
        String name = SamplePlugin.class.getName();
        try (var out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream code = SamplePlugin.class.getResourceAsStream("SamplePlugin.class")) {
            out.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
            code.transferTo(out);
            out.putNextEntry(new JarEntry("META-INF/services/org.chalkspace.solver.Plugin"));
            out.write(name.getBytes(UTF_8));
        }
        return jar;
    }

    private static List<String> answers(String rules, Plugin plugin) {
        List<String> found = new ArrayList<>();
        Result result = Solver.parse(rules)
                .use(plugin)
                .solve(answer ->
                        found.add(answer.shown().stream().map(Value::toString).collect(joining(" "))));
        result.interruption().ifPresent(problem -> found.add(result.status() + " " + problem.cause()));
        return found;
    }

    @ParameterizedTest
    @ValueSource(strings = {"py", "jar"})
    void pluginThatThrowsOrDiesSaysSoAndThenWorksAgain(String kind) throws IOException {
        try (Plugin plugin = Plugin.load(kind.equals("py") ? python(ACT) : jar(), PATIENCE)) {
            assertThat(answers(":- not &act[throw](_).", plugin))
                    .singleElement()
                    .asString()
                    .startsWith("UNKNOWN &act[throw] failed: ")
                    .containsAnyOf("ValueError: no map (p.py, line 5)", "IllegalStateException: no map");
            assertThat(answers(":- not &act[die](_).", plugin))
                    .containsExactly("UNKNOWN &act[die] failed: the process of p." + kind + " died with exit status 7");
            assertThat(answers(VALUES + "#show. #show lost(X) : v(X), not &act[X](X).", plugin))
                    .containsExactly("");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"py", "jar"})
    void pluginThatHangsIsStopped(String kind) throws IOException {
        try (Plugin plugin = Plugin.load(kind.equals("py") ? python(ACT) : jar(), Duration.ofMillis(200))) {
            assertThat(answers(":- not &act[hang](_).", plugin))
                    .singleElement()
                    .asString()
                    .startsWith("UNKNOWN")
                    .endsWith("gave no answer within 0.2 s, and was stopped");
        }
    }

    @Test
    void jarSeesTheAtomsOfItsPredicateInput() throws IOException {
        try (Plugin plugin = Plugin.load(jar(), PATIENCE)) {
            assertThat(answers("{p(1..2)}. :- not &size[p](1).", plugin)).containsExactlyInAnyOrder("p(1)", "p(2)");
        }
    }

    @Test
    void pythonPluginHasTheInterfaceOfDlvhex() throws IOException {
        Path file = python("""
                import dlvhex
                def diff(p, q):
                    for x in dlvhex.getTrueInputAtoms():
                        if x.tuple()[0] == p:
                            other = dlvhex.storeAtom((q, x.tuple()[1]))
                            dlvhex.learn((x, other.negate(), dlvhex.storeOutputAtom((x.tuple()[1],)).negate()))
                            if dlvhex.isFalse(other):
                                dlvhex.output((x.tuple()[1],))
                def some(p):
                    if any(dlvhex.isTrue(x) for x in dlvhex.getInputAtoms()): dlvhex.output(())
                    elif not all(x.isFalse() for x in dlvhex.getInputAtoms()): dlvhex.outputUnknown(())
                def made(numbers):
                    for term in sum(n.intValue() for n in numbers), 0.50, True, 'a', '"a"', 'Not a term', 'f(1, "x")', '"<urn:a>"', dlvhex.storeString('b'):
                        dlvhex.output((term,))
                def register():
                    directed = dlvhex.ExtSourceProperties()
                    directed.addMonotonicInputPredicate(0)
                    directed.addAntimonotonicInputPredicate(1)
                    dlvhex.addAtom("diff", (dlvhex.PREDICATE, dlvhex.PREDICATE), 1, directed)
                    partial = dlvhex.ExtSourceProperties()
                    partial.setProvidesPartialAnswer(True)
                    dlvhex.addAtom("some", (dlvhex.PREDICATE,), 0, partial)
                    dlvhex.addAtom("made", (dlvhex.TUPLE,), 1)
                """);
        try (Plugin plugin = Plugin.load(file, PATIENCE)) {
            assertThat(plugin.sources().get(0).tags()).containsExactly("monotonic 0", "antimonotonic 1");
            assertThat(answers("d(1;\"x\"). a(X) :- &diff[d,b](X). b(X) :- &diff[d,a](X). :- a(1). #show a/1.", plugin))
                    .containsExactlyInAnyOrder("", "a(\"x\")");
            assertThat(answers("{p(1..60)}. :- &some[p].", plugin)).containsExactly("");
            assertThat(Solver.parse("#show X : &made[1,2,3](X).")
                            .use(plugin)
                            .solve()
                            .last()
                            .orElseThrow()
                            .shown())
                    .map(Value::toString)
                    .containsExactlyInAnyOrder(
                            "6", "0.5", "true", "a", "\"a\"", "\"Not a term\"", "f(1,\"x\")", "\"<urn:a>\"", "\"b\"");
        }
    }

    @Test
    void linearSourceMayTeachNogoodsOverAllTheAtomsThatItSees() throws IOException {
        Path file = python("""
                import dlvhex
                def same(p):
                    seen = [x if x.isTrue() else x.negate() for x in dlvhex.getInputAtoms()]
                    for arguments in p.extension(): dlvhex.output(arguments)
                    for atom in dlvhex.getInstantiatedOutputAtoms():
                        dlvhex.learn(seen + [atom.negate() if atom.tuple()[2:] in p.extension() else atom])
                def register(): dlvhex.addAtom("same", (dlvhex.PREDICATE,), 1)
                """);
        try (Plugin plugin = Plugin.load(file, PATIENCE)) {
            for (String tag : List.of("atomlevellinear", "tuplelevellinear")) {
                assertThat(answers("{p(1..2)}. r(X) :- &same[p](X)<" + tag + ">. #show r/1.", plugin))
                        .containsExactlyInAnyOrder("", "r(1)", "r(2)", "r(1) r(2)");
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sys.stdout.close() or sys.stderr.close() or 1 | p(1)
            str("not")                                    | p("not")
            dlvhex.storeString(7)                         | p("7")
            len(dlvhex.storeConstant("(" * 5000).text())  | p(5000)
            """)
    void pythonPluginSurvivesOddOutput(String expression, String answer) throws IOException {
        Path file = python("import dlvhex, sys\ndef g(): dlvhex.output((" + expression
                + ",))\ndef register(): dlvhex.addAtom('g', (), 1)");
        try (Plugin plugin = Plugin.load(file, PATIENCE)) {
            assertThat(answers("p(X) :- &g(X).", plugin)).containsExactly(answer);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            def register(:                                            | SyntaxError
            import nowhere                                            | No module named 'nowhere' (p.py, line 1)
            x = 1                                                     | it has no function register()
            def register(): pass                                      | it declares no external atom
            def register(): __import__("dlvhex").addAtom("g", (), 0)  | it declares &g, but has no function g
            g = lambda: (yield); register = lambda: __import__("dlvhex").addAtom("g", (), 0) | g would never run
            import os; os._exit(3)                                    | died with exit status 3
            """)
    void fileThatIsNoPluginIsRefused(String source, String cause) throws IOException {
        Path file = python(source);
        assertThatThrownBy(() -> Plugin.load(file, PATIENCE))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("p.py", cause);
    }

    @Test
    void pythonMayBeSavedAsUtf16WithTabsAndSpaces() throws IOException {
        Path file = python("");
        Files.writeString(
                file,
                "import dlvhex\r\ndef g():\r\n\tx = '\"ä\"'\r\n        dlvhex.output((x,))\r\ndef register(): dlvhex.addAtom('g', (), 1)",
                StandardCharsets.UTF_16);
        try (Plugin plugin = Plugin.load(file, PATIENCE)) {
            assertThat(answers("p(X) :- &g(X).", plugin)).containsExactly("p(\"ä\")");
        }
    }
}
