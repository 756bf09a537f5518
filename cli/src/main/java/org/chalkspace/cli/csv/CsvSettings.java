package org.chalkspace.cli.csv;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. What is null is found out from the file.
 *
 * @param skip how many lines stand above the table
 */
public record CsvSettings(
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Integer skip,
        @Nullable Boolean header,
        @Nullable DecimalMark decimalMark) {}
