package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionCommandTest {
    @TempDir
    Path folder;

    @Test
    void bashCompletesCommandsOptionsAndChoices() throws IOException {
        Path script = Files.writeString(
                folder.resolve("chalk"), Chalk.run("completion", "bash").out());

        assertThat(bashOffers(script, "chalk ser")).containsExactly("serve");
        assertThat(bashOffers(script, "chalk id issue --ste")).containsExactly("--steward");
        assertThat(bashOffers(script, "chalk solve --format sp")).containsExactly("sparql-xml");
    }

    private static List<String> bashOffers(Path script, String line) {
        String typist = """
                source "$1"
                COMP_LINE=$2 COMP_WORDS=($2)
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                _complete_chalk
                printf '%s\\n' "${COMPREPLY[@]}"
                """;
        return OutsideProgram.require("bash")
                .run(typist, "-s", script.toString(), line)
                .out()
                .lines()
                .toList();
    }

    /** Zsh completes only at a terminal, so this types into one. */
    @Test
    void zshCompletesCommandsOptionsChoicesAndFiles() throws IOException {
        Files.writeString(
                folder.resolve("_chalk"), Chalk.run("completion", "zsh").out());
        Files.writeString(folder.resolve("lights.lp"), "");
        Files.writeString(folder.resolve(".zshrc"), """
                fpath=($PWD $fpath)
                autoload compinit && compinit -u -D
                chalk() { print -r "ran $* end" }
                PS1='prompt>'
                """);
        String typist = """
                cd $1 && zmodload zsh/zpty && zpty shell ZDOTDIR=. TERM=xterm zsh -d -i
                for line in $@[2,-1]; do
                  zpty -r shell seen '*prompt>*'
                  zpty -w shell "$line"$'\\t'
                  zpty -r shell seen '*ran * end*'
                  print -r $seen
                done
                """;

        var typed = OutsideProgram.require("zsh")
                .run(
                        typist,
                        "-fs",
                        folder.toString(),
                        "chalk ser",
                        "chalk id issue --ste",
                        "chalk solve --format sp",
                        "chalk kp --name x lig");

        assertThat(typed.out())
                .contains(
                        "ran serve end",
                        "ran id issue --steward end",
                        "ran solve --format sparql-xml end",
                        "ran kp --name x lights.lp end");
    }
}
