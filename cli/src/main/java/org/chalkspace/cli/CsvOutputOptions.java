package org.chalkspace.cli;

import org.chalkspace.solver.output.CsvStyle;
import org.chalkspace.solver.output.Format;
import org.chalkspace.solver.output.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that fit {@code --format csv} to a spreadsheet. */
final class CsvOutputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--out-separator",
            paramLabel = "NAME",
            description = "For --format csv: comma (default), tab, or semicolon, which brings decimal commas.")
    private CsvStyle.@Nullable Separator separator;

    @Option(names = "--out-bom", description = "For --format csv: start with the mark by which Excel knows UTF-8.")
    private boolean byteOrderMark;

    void requireFitFor(Format format) {
        if (format != Format.CSV && (separator != null || byteOrderMark)) {
            throw new ParameterException(spec.commandLine(), "--out-separator and --out-bom need --format csv");
        }
    }

    /** A report in any format; if that is CSV, as these options say. */
    Report report(Format format, Report.Target target, boolean degrees) {
        return format == Format.CSV
                ? new CsvStyle(separator == null ? CsvStyle.Separator.COMMA : separator, byteOrderMark, degrees)
                        .report(target)
                : format.report(target);
    }
}
