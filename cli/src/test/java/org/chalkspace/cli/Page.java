package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a page of the manual tells its reader to do. */
final class Page {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
    private static final Pattern FILE_NAME = Pattern.compile("[%#] (\\S+\\.\\w+)\n");

    sealed interface Instruction {}

    /** A block whose first line is a comment with a file's name. */
    record Save(String name, String text) implements Instruction {}

    /** A line after {@code $} in a {@code console} block, and the lines below it. */
    record Type(String command, String output) implements Instruction {}

    private Page() {}

    static List<Instruction> instructions(Path page) throws IOException {
        List<Instruction> instructions = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            String text = block.group(2);
            Matcher name = FILE_NAME.matcher(text);
            if (block.group(1).equals("console")) {
                Pattern.compile("(?m)^\\$ ")
                        .splitAsStream(text)
                        .filter(part -> !part.isEmpty())
                        .map(part -> part.split("\n", 2))
                        .forEach(parts -> instructions.add(new Type(parts[0], parts[1])));
            } else if (name.lookingAt()) {
                instructions.add(new Save(name.group(1), text));
            }
        }
        return instructions;
    }
}
