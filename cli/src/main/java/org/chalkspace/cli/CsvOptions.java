package org.chalkspace.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.cli.csv.CsvFacts;
import org.chalkspace.cli.csv.CsvSettings;
import org.chalkspace.cli.csv.DecimalMark;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that load tables as facts. */
final class CsvOptions {
    private static final String STANDARD_INPUT = "-";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--csv",
            paramLabel = "PRED=FILE",
            description = "Load each row of a table as a fact, with its number as the first argument.")
    private List<String> tables = List.of();

    @Option(
            names = "--csv-header",
            paramLabel = "yes|no",
            description = "Whether the first row names the columns. This and the next four are guessed by default,"
                    + " and PRED= before a value limits it to one table.")
    private List<String> headers = List.of();

    @Option(names = "--csv-separator", paramLabel = "CHAR", description = "What stands between cells, or \"tab\".")
    private List<String> separators = List.of();

    @Option(names = "--csv-encoding", paramLabel = "NAME", description = "The encoding, such as windows-1250.")
    private List<String> encodings = List.of();

    @Option(names = "--csv-decimal", paramLabel = "point|comma", description = "The decimal mark.")
    private List<String> marks = List.of();

    @Option(names = "--csv-skip", paramLabel = "N", description = "How many lines stand above the table.")
    private List<String> skips = List.of();

    /** An option's value, and the predicate in front of it, which is empty if there is none. */
    private record Scoped(String predicate, String value) {
        private static final Pattern FORM = Pattern.compile("(?s)(_*[a-z][A-Za-z0-9_']*)=(.+)");

        static Scoped of(String text) {
            Matcher scoped = FORM.matcher(text);
            return scoped.matches() ? new Scoped(scoped.group(1), scoped.group(2)) : new Scoped("", text);
        }
    }

    boolean isEmpty() {
        return tables.isEmpty();
    }

    /** @param ruleFiles which may already have taken the standard input */
    List<Value.Function> facts(Terminal terminal, List<String> ruleFiles) throws IOException {
        if (tables.isEmpty()) {
            if (List.of(headers, separators, encodings, marks, skips).stream().anyMatch(given -> !given.isEmpty())) {
                throw mistake("the --csv-... options describe a table, so they need --csv PRED=FILE");
            }
            return List.of();
        }
        List<Value.Function> facts = new ArrayList<>();
        boolean inputIsTaken = ruleFiles.contains(STANDARD_INPUT);
        for (String text : tables) {
            Scoped table = Scoped.of(text);
            if (table.predicate.isEmpty()) {
                throw mistake("--csv takes PRED=FILE with a predicate in lower case, such as emp=salary.csv, and not \""
                        + text + "\"");
            }
            if (table.value.equals(STANDARD_INPUT) && inputIsTaken) {
                throw mistake("the standard input can be read only once");
            }
            inputIsTaken |= table.value.equals(STANDARD_INPUT);
            facts.addAll(read(table, terminal));
        }
        return facts;
    }

    private List<Value.Function> read(Scoped table, Terminal terminal) throws IOException {
        CsvSettings settings = settingsOf(table.predicate);
        if (table.value.equals(STANDARD_INPUT)) {
            return CsvFacts.read(table.predicate, "<stdin>", terminal.in(), settings, terminal.err()::println);
        }
        Path file = Path.of(table.value);
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        try (InputStream input = Files.newInputStream(file)) {
            return CsvFacts.read(table.predicate, table.value, input, settings, terminal.err()::println);
        }
    }

    private CsvSettings settingsOf(String predicate) {
        Map<String, Boolean> answers = Map.of("yes", true, "no", false);
        Map<String, DecimalMark> names = Map.of("point", DecimalMark.POINT, "comma", DecimalMark.COMMA);
        return new CsvSettings(
                pick(encodings, predicate, "--csv-encoding takes the name of an encoding", CsvOptions::encoding),
                pick(separators, predicate, "--csv-separator takes one character or \"tab\"", CsvOptions::separator),
                pick(skips, predicate, "--csv-skip takes a number of lines", CsvOptions::count),
                pick(headers, predicate, "--csv-header takes yes or no", answers::get),
                pick(marks, predicate, "--csv-decimal takes point or comma", names::get));
    }

    /** The last value for this predicate, or else the last one for all. The parser gives null for a wrong one. */
    private <T> @Nullable T pick(
            List<String> given, String predicate, String usage, Function<String, @Nullable T> parser) {
        T general = null;
        T particular = null;
        for (String text : given) {
            Scoped setting = Scoped.of(text);
            String word = setting.value.length() > 1 ? setting.value.toLowerCase(Locale.ROOT) : setting.value;
            T value = parser.apply(word);
            if (value == null) {
                throw mistake(usage + ", and not \"" + setting.value + "\"");
            }
            if (setting.predicate.isEmpty()) {
                general = value;
            } else if (setting.predicate.equals(predicate)) {
                particular = value;
            } else if (tables.stream().noneMatch(table -> table.startsWith(setting.predicate + "="))) {
                throw mistake("\"" + text + "\" names a predicate that no --csv loads");
            }
        }
        return particular == null ? general : particular;
    }

    private static @Nullable Charset encoding(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    private static @Nullable Character separator(String text) {
        if (text.equals("tab") || text.equals("\\t")) {
            return '\t';
        }
        return text.matches("[^\"\r\n]") && text.length() == 1 ? text.charAt(0) : null;
    }

    private static @Nullable Integer count(String text) {
        return text.matches("\\d{1,9}") ? Integer.valueOf(text) : null;
    }

    private ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
