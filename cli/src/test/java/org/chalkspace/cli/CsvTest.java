package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.chalkspace.solver.Value;
import org.chalkspace.testing.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables of cases, {@code ~} stands for a line end, and {@code ^} for a tab. */
class CsvTest {
    @TempDir
    Path folder;

    private Finished load(byte[] table, String rules, String options) throws IOException {
        Path file = Files.write(folder.resolve("t.csv"), table);
        List<String> arguments = new ArrayList<>(List.of("solve", "-", "--csv", "t=" + file));
        arguments.addAll(options.isEmpty() ? List.of() : List.of(options.split(" ")));
        return Chalk.pipe(rules, arguments.toArray(String[]::new));
    }

    private Finished load(String table, String options) throws IOException {
        return load(table.replace('~', '\n').replace('^', '\t').getBytes(UTF_8), "", options);
    }

    private static String atoms(Finished finished) {
        assertThat(finished.status()).as(finished.err()).isZero();
        return finished.out().lines().toList().get(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "joe,Smith,2000.5~sue,Li,7~",
                "joe, Smith, 2000.5\r~sue , Li\u00A0, 7.0",
                "joe,Smith,2.0005E+03\rsue,Li,7\r",
                "\uFEFFfirst,last,pay~joe,Smith,2000.5~sue,Li,7",
                "first;last;pay~joe;Smith;2.000,5~sue;Li;7",
                "joe;Smith;2\u00A0000,5~sue;Li;7",
                "joe^Smith^2000.5~sue^Li^7",
                "joe|Smith|2000.5~sue|Li|7",
                "\"joe\";\"Smith\";\"2000,5\"~\"sue\";\"Li\";\"7\"",
                "joe,Smith,\"2,000.5\"~sue,Li,7",
                "```csv~joe,Smith,2000.5~sue,Li,7~```~",
                "sep=:~joe:Smith:2000.5~sue:Li:7",
                "~joe,Smith,2000.5,,~~  ~,,,,~sue,Li,7,,~,,,,~",
                ",,,~,Pay in May,,~,,,~,first,last,pay~,joe,Smith,2000.5~,sue,Li,7",
                "# Exported today~# by a script~joe,Smith,2000.5~sue,Li,7"
            })
    void tableReadsAlikeHoweverItWasSaved(String table) throws IOException {
        assertThat(atoms(load(table, ""))).isEqualTo("t(1,joe,\"Smith\",2000.5) t(2,sue,\"Li\",7)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            007,+358,TRUE,not,,-0.5        | `` | t(1,"007","+358",true,"not","",-0.5)          | ``
            1,"a ""b"", c~d"               | `` | t(1,1,"a \\"b\\", c\\nd")                     | ``
            1,p(X). q,="01",192.168.100.200 | `` | t(1,1,"p(X). q","01","192.168.100.200")      | ``
            a,b~b,c                        | `` | t(1,a,b) t(2,b,c)                             | ``
            root,~a,root                   | `` | t(1,root,"") t(2,a,root)                      | ``
            a;1,5~b;2,125                  | `` | t(1,a,1.5) t(2,b,2.125)                       | ``
            1,5;1.234                      | `` | t(1,1.5,1234)                                 | ``
            a,1.234                        | `` | t(1,a,1.234)                                  | ``
            a;+5~b;-3~c;+1                 | `` | t(1,a,5) t(2,b,-3) t(3,c,1)                   | ``
            a;+2,5~b;+4                    | `` | t(1,a,2.5) t(2,b,4)                           | ``
            root,~~a,root                  | `` | t(1,root,"") t(2,a,root)                      | ``
            a;1.234          | --csv-decimal point   | t(1,a,1.234)            | ``
            a,b~b,c          | --csv-header t=yes --csv-header no | t(1,b,c)   | ``
            x,y~1,2          | --csv-header no       | t(1,x,y) t(2,1,2)       | "x" in column 1 is read as text
            x"~"y~a 1        | --csv-skip 2 --csv-separator : | t(1,"a 1")     | taken for data
            x,y~1,2          | `` | t(1,1,2)                     | t.csv:1:1: note: this row is taken for a header
            From,To~a,b      | `` | t(1,a,b)                     | taken for a header
            name,2024~a,5    | `` | t(1,a,5)                     | taken for a header
            pet,food~cat,fish | `` | t(1,pet,food) t(2,cat,fish) | give --csv-header yes
            a,n/a,1~b,2,2    | `` | t(1,a,"n/a",1) t(2,b,2,2)    | "n/a" in column 2 is read as text
            a,31.01.2024     | `` | t(1,a,"31.01.2024")          | does not sort as dates do
            a,1~b,off        | `` | t(1,a,1) t(2,b,off)          | greater than every number
            a,12%            | `` | t(1,a,"12%")                 | "12%" in column 2 is read as text
            a,"1,5"          | `` | t(1,a,1.5)                   | read with a decimal comma
            a,1~b            | `` | t(1,a,1) t(2,b,"")           | t.csv:2:1: warning: this row has only 1 of 2 cells
            a,1~Total,1      | `` | t(1,a,1) t(2,"Total",1)      | a row of totals
            Li, Jo;1         | `` | t(1,"Li, Jo",1)              | "," fits as well
            ``               | `` | ``                           | no rows of data
            """)
    void cellsBecomeValuesAndEachGuessIsTold(String table, String options, String facts, String told)
            throws IOException {
        Finished finished = load(table, options);

        assertThat(atoms(finished)).isEqualTo(facts);
        assertThat(finished.err()).contains(told);
        assertThat(finished.err().isEmpty()).as(finished.err()).isEqualTo(told.isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            room,owner~kitchen,alice~hall,bob                 | 2
            City;Country~Oslo;Norway~Paris;France             | 2
            first_name,last_name~Joe,Smith~Sue,Li             | 2
            First Name,Pet~Joe,Rex~Sue,Tom                    | 2
            pet,ownerId~rex,joe~tom,sue                       | 2
            Pet,Food~cat,fish~dog,bone                        | 2
            pet,keeper~Rex,Joe~Tom,Sue                        | 2
            who,contact~joe,joe@example.org~sue,s@example.org | 2
            room~kitchen~hall                                 | 2
            x,y~1,2~x,y~3,4                                   | 3
            Oslo,Norway~Paris,France~Rome,Italy               | 3
            Living room,sensor~Hall,lamp~Den,fan              | 3
            Alice~bob~carol                                   | 3
            key,brass~door,oak~lamp,tin                       | 3
            alice,name,Alice~bob,likes,Tea~eve,has,Rex        | 3
            room,place~place,area~area,thing                  | 3
            alice,unknown~bob,31~carol,44                     | 3
            hall,off~den,20~loft,off~shed,7                   | 4
            """)
    void firstRowOfTextIsDroppedOnlyIfItNamesTheColumns(String table, int rows) throws IOException {
        assertThat(atoms(load(table, "")).split("t\\(\\d+,", -1)).hasSize(1 + rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,1~"x~y",1~b,"2~c,3 | ``               | t.csv:4:1: error: a quote in this row is never closed
            a,1~b,2~Li, Jo,3 | ``                   | t.csv:3:1: error: this row has 3 cells, and the table 2
            a;1.234          | ``                   | "1.234" in column 2 may have a decimal mark or
            a,"1,234"        | ``                   | --csv-decimal
            a;1.5~b;2,5      | ``                   | has a decimal comma, but line 1 has a decimal point
            PK\3\4a          | ``                   | workbook
            a                | --csv Emp=x.csv      | --csv takes PRED=FILE
            a                | --csv u=absent.csv   | absent.csv: no such file
            a                | --csv u=-            | only once
            a                | --csv-header maybe   | yes or no
            a                | --csv-header u=yes   | no --csv loads
            a                | --csv-encoding morse | the name of an encoding
            a                | --csv-separator ab   | one character
            a                | --out-bom            | need --format csv
            """)
    void faultyOrAmbiguousInputIsRefusedWithItsCause(String table, String options, String cause) throws IOException {
        Finished finished = load(table, options);

        assertThat(finished.err()).contains(cause);
        assertThat(finished.status()).isEqualTo(Exit.REFUSED);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16,       '',                  ''",
        "UTF-16LE,     '',                  ''",
        "windows-1252, '',                  read as windows-1252",
        "IBM850,       --csv-encoding=cp850, ''"
    })
    void accentsSurviveEachEncoding(Charset charset, String options, String told) throws IOException {
        Finished finished = load("Zo\u00EB\t1\r\n".getBytes(charset), "", options);

        assertThat(atoms(finished)).isEqualTo("t(1,\"Zo\u00EB\",1)");
        assertThat(finished.err()).contains(told);
    }

    @Test
    void bytesThatAreNotInTheNamedEncodingAreRefused() throws IOException {
        assertThat(load("Zo\u00EB,1".getBytes(ISO_8859_1), "", "--csv-encoding=utf-8")
                        .err())
                .contains("not text in UTF-8");
    }

    @Test
    void ruleThatForgetsTheRowsNumberIsToldTheTablesArity() throws IOException {
        assertThat(load("a,30".getBytes(UTF_8), "hot(R) :- t(R,T), T > 21.", "").err())
                .contains("nothing derives t/2", "Did you mean t/3?");
    }

    @Test
    void missingReadingIsNotAboveEveryNumber() throws IOException {
        byte[] table = "a,30\nb,\nc,n/a\nd,5".getBytes(UTF_8);

        assertThat(atoms(load(table, "hot(R) :- t(_,R,T), T > 21. #show hot/1.", "")))
                .isEqualTo("hot(a)");
    }

    @Test
    void tableFromAPipeGivesDegreesForAEuropeanSpreadsheet() throws IOException {
        Path rules = Files.writeString(
                folder.resolve("r.lp"), "warm(R) :- t(_,R,T), #degree(#div(T - 18, 5)). #show warm/1.");

        Finished finished = Chalk.pipe(
                "hall,21\n",
                "solve",
                rules.toString(),
                "--csv=t=-",
                "--fuzzy",
                "--format=csv",
                "--out-separator=semicolon",
                "--out-bom");

        assertThat(finished).isEqualTo(new Finished(0, "\uFEFFanswer;atom;degree\n1;warm(hall);0,6\n", ""));
    }

    @ParameterizedTest
    @CsvSource({"comma, '[;\\t\\n]'", "semicolon, '[,\\t\\n]'", "tab, '[,;\\n]'"})
    void writtenTextIsNoFormulaWhereverItIsCutAndReadsBackAsItWas(String separator, String otherBreaks)
            throws IOException {
        var random = new Random(1);
        String alphabet = "=+-@\uFF1D'\" ,;\t\nX";
        var rules = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            var text = new StringBuilder();
            random.ints(1 + i % 5, 0, alphabet.length()).forEach(at -> text.append(alphabet.charAt(at)));
            rules.append(new Value.Function("p", new Value.Int(i), new Value.Str(text + "X")))
                    .append(".\n");
        }

        String table = Chalk.pipe(
                        rules.toString(), "solve", "-", "--query=p(N,T)", "--format=csv", "--out-separator", separator)
                .out();

        assertThat(table)
                .doesNotContainPattern("(?m)^\\d+.[\" ]*[=+@\uFF1D-]")
                .doesNotContainPattern(otherBreaks + "[\" ]*[=+@\uFF1D-]");
        String comparison = "same :- 300 = #count { N : p(N,T), t(_,N,T) }. #show same/0.";
        assertThat(atoms(load(table.getBytes(UTF_8), rules + comparison, ""))).isEqualTo("same");
    }
}
