package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.kp.rdf.WrittenLiterals;
import org.chalkspace.kp.ruleset.ReifiedDocuments;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.term.Comparisons;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say which program {@code solve} and {@code ground} read. */
final class ProgramOptions {
    private long limit = GroundOptions.DEFAULT_LIMIT;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private RuleFiles files = new RuleFiles();

    @Option(names = "--reified", description = "The files hold a reified program, as facts or as triples.")
    private boolean reified;

    @Option(
            names = {"-c", "--const"},
            paramLabel = "NAME=VALUE",
            description = "Give a constant a value, in place of its #const.")
    private List<String> constants = List.of();

    @Option(names = "--data", paramLabel = "RDF_FILE", description = "Load triples, as a KP would see them.")
    private List<Path> data = List.of();

    @Mixin
    private CsvOptions tables = new CsvOptions();

    @Option(
            names = "--ground-limit",
            paramLabel = "N",
            description =
                    "Stop a grounding that has more atoms than this (default: " + GroundOptions.DEFAULT_LIMIT + ").")
    void setLimit(long atoms) {
        if (atoms < 1) {
            throw new ParameterException(spec.commandLine(), "--ground-limit takes a positive number of atoms");
        }
        limit = atoms;
    }

    List<String> files() {
        return files.names();
    }

    Program parse(Terminal terminal) throws IOException {
        return parse(terminal, Dialect.CRISP);
    }

    Program parse(Terminal terminal, Dialect dialect) throws IOException {
        List<Source> sources = files.sources(terminal);
        Program program =
                withConstants(reified ? ReifiedDocuments.read(sources) : dialect.parse(sources, Includes.FILES));
        return data.isEmpty() ? program : WrittenLiterals.asValues(program);
    }

    /** As in clingo, the last {@code -c} for a name wins. */
    Program withConstants(Program program) {
        Map<String, Statement> definitions = new LinkedHashMap<>();
        for (String constant : constants) {
            Statement.Const definition = Parser.parseConstant(Source.of("-c", constant), program.prefixes());
            definitions.put(definition.name(), definition);
        }
        return program.with(definitions.values());
    }

    Instance instance(Program program, Plugin plugins, Terminal terminal) throws IOException {
        return new Instance(program, facts(terminal), Catalogue.BUILT_IN.with(plugins));
    }

    List<Value.Function> facts(Terminal terminal) throws IOException {
        List<Value.Function> facts = new ArrayList<>(tables.facts(terminal, files()));
        if (!data.isEmpty()) {
            facts.addAll(DataFiles.read(data, terminal));
        }
        return facts;
    }

    GroundOptions groundOptions() {
        return GroundOptions.DEFAULT
                .withLimit(limit)
                .withComparisons(data.isEmpty() && tables.isEmpty() ? Comparisons.TOTAL : Comparisons.STRICT);
    }
}
