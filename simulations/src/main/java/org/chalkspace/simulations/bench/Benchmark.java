package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;

/** Runs parts one after another. One that fails costs its own rows, and no others. */
public final class Benchmark {
    private Benchmark() {}

    public static Results run(Collection<Part> parts, Setup setup) throws IOException, InterruptedException {
        if (parts.contains(Part.SOLVER)) {
            SolverRace.requireCases(setup);
        }
        if (parts.contains(Part.WRITES) && setup.fuseki() != null) {
            Fuseki.requireAt(setup.fuseki());
        }
        List<Row> rows = new ArrayList<>();
        var chart = new Chart();
        try (var scratch = new Scratch(setup.folder())) {
            for (Part part : parts) {
                setup.progress().accept("measuring: " + part);
                for (Row row : measure(part, setup.in(scratch.path()), chart)) {
                    setup.progress().accept("  " + row.measure() + ": " + row.ours());
                    rows.add(row);
                }
            }
            return new Results(describeMachine(scratch.path()), rows, chart.svg());
        }
    }

    private static List<Row> measure(Part part, Setup setup, Chart chart) throws IOException, InterruptedException {
        try {
            return part.measure(setup, chart);
        } catch (WrongAnswerException e) {
            return List.of(Row.without(part.toString(), String.valueOf(e.getMessage()), Row.Verdict.WRONG));
        } catch (UnreachableException | RefusedException | CompletionException e) {
            return List.of(Row.without(part.toString(), String.valueOf(e.getMessage()), Row.Verdict.FAILED));
        }
    }

    private static String describeMachine(Path folder) throws IOException {
        return Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ", Java " + System.getProperty("java.version") + ", data on "
                + Files.getFileStore(folder).type();
    }
}
