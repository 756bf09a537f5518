/**
 * Reads a table that a spreadsheet has saved as facts: bytes to text, text to rows, rows to a header and data, and cells
 * to values. Whatever is guessed and could change a result is told to the user, with the option that settles it.
 */
@NullMarked
package org.chalkspace.cli.csv;

import org.jspecify.annotations.NullMarked;
