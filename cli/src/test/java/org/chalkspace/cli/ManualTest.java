package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Follows pages of the manual as a reader would, and compares what is printed. */
class ManualTest {
    /** These only read, and a reader types them well after the KP's step. */
    private static final Pattern LOOKS = Pattern.compile("(\\./)?chalk (get|why|query) .*");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/tutorial.md"})
    void commandsPrintWhatThePageShows(String page) throws IOException {
        List<Page.Instruction> instructions = Page.instructions(Checkout.path(page));
        assertThat(instructions).hasAtLeastOneElementOfType(Page.Type.class);

        try (var shell = new Shell(folder)) {
            for (Page.Instruction instruction : instructions) {
                if (instruction instanceof Page.Save save) {
                    Files.writeString(folder.resolve(save.name()), save.text());
                } else if (instruction instanceof Page.Type type
                        && LOOKS.matcher(type.command()).matches()) {
                    await().atMost(Duration.ofMinutes(1)).pollInSameThread().untilAsserted(() -> compare(shell, type));
                } else if (instruction instanceof Page.Type type) {
                    compare(shell, type);
                }
            }
        }
    }

    private static void compare(Shell shell, Page.Type type) {
        assertThat(undated(shell.type(type.command()))).as(type.command()).isEqualTo(undated(type.output()));
    }

    private static String undated(String output) {
        return output.replaceAll("\\d{4}-\\d\\d-\\d\\d(T[\\d:]+Z)?", "DATE");
    }
}
