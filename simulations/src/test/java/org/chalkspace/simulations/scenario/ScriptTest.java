package org.chalkspace.simulations.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.scenario.Script.Event;
import org.chalkspace.simulations.scenario.Script.Expectation;
import org.chalkspace.simulations.scenario.Script.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
    @TempDir
    Path folder;

    @Test
    void wildcardsAndCommentsMeanNothingInsideStringsAndIris() throws IOException {
        Script script = read("""
                PREFIX ex: <urn:ex#>
                Scene Room #2 # a comment
                As Alice, DELETE ex:a_ ex:p " _ # ", <urn:x#_> ; # it's _ here
                # between the lines

                \tex:q _.
                """.replace("\n", "\r\n"));

        assertThat(script.statements().get(0)).isEqualTo(new Scene("Room #2"));
        Event event = (Event) script.statements().get(1);
        assertThat(event.party().party().name()).isEqualTo("Alice");
        assertThat(event.shapes())
                .map(shape -> shape.describe(script.prefixes()))
                .containsExactly("ex:a_ ex:p \" _ # \"", "ex:a_ ex:p <urn:x#_>", "ex:a_ ex:q _");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expekt dev:a prop:b 1                   | :2: a statement starts with
            put dev:a prop:b 1 ;\\n  ex:c 2         | :3:3: Undefined prefix: ex
            put dev:a prop:b 1 ;\\nprop:c 2         | :3: a statement starts with
            put dev:a prop:b                        | :2:
            put dev:a prop:b _                      | :2: _ stands for anything
            expect no                               | :2: a triple is missing
            as bob expect not                       | :2: a triple is missing
            expect no [] prop:b 1                   | :2: a blank node matches only itself
            as bob wait 2 seconds                   | :2: "as bob" must be followed by
            wait a while                            | :2: "a while" is not a time
            wait 32 days                            | :2: a wait lasts at most 31 days
            wait until 24:00                        | :2: a time of day is from 00:00
            clock 2027-02-29 12:00                  | :2: there is no such day
            clock 2027-01-01 12:00 Mars/Olympus     | :2: Mars/Olympus is not a time zone
            wait 1 s\\nclock 1999-01-01 12:00        | :3: the clock cannot go back
            delete for 1 hour dev:a prop:b 1        | :2: only put and set take a time to live
            put for ever dev:a prop:b 1             | :2: "ever" is not a time
            expect no dev:a prop:b 1 because x      | :2: "because" goes only with
            as bob publish absent.lp                | :2: absent.lp: no such file
            in attic                                | :2: there is no space named attic
            scene Two\\n  expect dev:a prop:b 1     | :3: "scene" takes one line
            """)
    void mistakeIsRefusedWithItsLine(String statement, String message) {
        assertThatThrownBy(() -> read("scene One\n" + statement.replace("\\n", "\n")))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("a.scenario" + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2027-03-28 02:30 | wait 1 hour 30 minutes                 | 2027-03-28T02:00:00Z
            2027-03-28 02:30 | wait until 03:30                       | 2027-03-28T01:00:00Z
            2027-03-28 02:30 | wait until 02:30                       | 2027-03-28T23:30:00Z
            2027-10-31 03:00 | wait until 03:30                       | 2027-10-31T00:30:00Z
            2027-10-31 03:45 | wait until 03:30                       | 2027-10-31T01:30:00Z
            2027-10-31 03:45 | wait 0.5 s\\nclock 2027-10-31 03:30     | 2027-10-31T01:30:00Z
            2027-10-31 03:45 | wait 1 day\\nclock 2028-01-01T00:00 UTC | 2028-01-01T00:00:00Z
            """)
    void localTimesFollowTheClockChanges(String start, String statements, Instant end) throws IOException {
        Script script = read("clock " + start + " Europe/Helsinki\n" + statements.replace("\\n", "\n"));

        assertThat(script.span().end()).isEqualTo(end);
    }

    @Test
    void becauseMeansNothingInsideAString() throws IOException {
        Script script = read("expect dev:a prop:b 'just because it is' because granted(film, # the winner");

        Expectation expectation = (Expectation) script.statements().get(0);
        assertThat(expectation.because()).isEqualTo("granted(film,");
        assertThat(expectation.shapes().get(0).describe(script.prefixes())).endsWith("\"just because it is\"");
    }

    @Test
    void codePageIsRefusedExceptInComments() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.scenario"), "# Pöytä\nscene One # ä\nput dev:a prop:name 'Pöytä'", ISO_8859_1);

        assertThatThrownBy(() -> Script.read(file, List.of("main")))
                .hasMessageContaining("a.scenario:3: a character here is not in UTF-8");
    }

    @Test
    void emptyScriptIsRefused() {
        assertThatThrownBy(() -> read("# To do.")).hasMessageContaining("the script is empty");
    }

    private Script read(String text) throws IOException {
        return Script.read(Files.writeString(folder.resolve("a.scenario"), text, UTF_16), List.of("main"));
    }
}
