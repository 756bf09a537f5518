package org.chalkspace.kp.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.kp.check.party.Interface;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the cases of {@code src/test/resources/check}. */
class CasesTest {
    private static final Bounds UNHURRIED = Bounds.DEFAULT.withTime(Duration.ofMinutes(10));

    static Stream<Named<Map<String, String>>> cases() throws IOException {
        List<Named<Map<String, String>>> cases = new ArrayList<>();
        for (String name : List.of("structure", "behaviour")) {
            String text =
                    Files.readString(Checkout.path("knowledge-processor/src/test/resources/check/" + name + ".cases"));
            Stream.of(text.split("(?m)^=== ")).skip(1).map(CasesTest::parse).forEach(cases::add);
        }
        return cases.stream();
    }

    private static Named<Map<String, String>> parse(String text) {
        List<String> parts = List.of(text.split("(?m)^--- "));
        Map<String, String> files = new LinkedHashMap<>();
        for (String part : parts.subList(1, parts.size())) {
            files.put(
                    part.substring(0, part.indexOf('\n')),
                    part.substring(part.indexOf('\n') + 1).strip());
        }
        return Named.of(parts.get(0).strip(), files);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void checkSaysWhatTheCaseExpects(Map<String, String> files) {
        Report report = Check.run(subject(files), UNHURRIED);

        Stream<String> findings = report.findings().stream().map(finding -> finding.kind() + ": " + finding.message());
        assertThat(Stream.concat(Stream.of(report.verdict().name()), findings))
                .as("%s, with the gaps %s", files, report.coverage().gaps())
                .containsExactlyInAnyOrderElementsOf(files.get("says").lines().toList());
    }

    private static Subject subject(Map<String, String> files) {
        List<Party> parties = files.keySet().stream()
                .filter(name -> name.endsWith(".lp"))
                .map(name -> new Party(name.replace(".lp", ""), program(files, name)))
                .toList();
        return Subject.of(parties)
                .withMessages(Interface.parse(names(files, "interface"), parties))
                .withManyValued(Interface.parse(names(files, "many"), parties).messages())
                .withProperties(program(files, "properties"))
                .withMetarules(program(files, "metarules"));
    }

    private static List<String> names(Map<String, String> files, String name) {
        return files.containsKey(name) ? List.of(files.get(name).split(", ")) : List.of();
    }

    private static Program program(Map<String, String> files, String name) {
        String text = "#prefix ex: <http://example.org/>. " + files.getOrDefault(name, "");
        return Parser.parse(List.of(Source.of(name, text)), Includes.LIBRARIES);
    }
}
