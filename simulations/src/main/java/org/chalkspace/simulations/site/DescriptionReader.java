package org.chalkspace.simulations.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.site.Description.Bridge;
import org.chalkspace.simulations.site.Description.Data;
import org.chalkspace.simulations.site.Description.Kp;
import org.chalkspace.simulations.site.Description.Link;
import org.chalkspace.simulations.site.Description.Ports;
import org.chalkspace.simulations.site.Description.Space;

/** Reads {@code site.conf}, whose lines are commands without the word {@code chalk}, or goes by the files it finds. */
final class DescriptionReader {
    private static final String FILE = "site.conf";
    private static final int HIGHEST_PORT = 65_535;
    private static final String FUZZY = "--fuzzy";
    private static final Pattern FUZZY_FILE = Pattern.compile("(?i)[^-].*\\.fuzzy\\.lp");
    private static final Pattern WORD = Pattern.compile("\\h*+(?:#.*|\"([^\"]*)\"|'([^']*)'|([^\\h\"']\\H*))");

    private final Path folder;
    private final Map<String, Space> spaces = new LinkedHashMap<>();
    private final List<Bridge> bridges = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private Ports ports = Ports.USUAL;
    private String current = "main";
    private boolean secured;

    DescriptionReader(Path folder) {
        this.folder = folder;
    }

    Description read() throws IOException {
        if (Files.exists(folder.resolve(FILE))) {
            for (Line line : Line.read(folder.resolve(FILE))) {
                line.requireReadable(line.text().replaceFirst("(^|\\h)#.*", ""));
                line.blame(() -> add(line, words(line.text())));
            }
        } else {
            for (Path file : Folders.filesEndingWith(folder, ".ttl")) {
                space().firstBoard().add(new Data(file, Identity.ADMIN, List.of()));
            }
            for (Path file : Folders.filesEndingWith(folder, ".lp")) {
                String name = file.getFileName().toString();
                List<String> arguments = new ArrayList<>(List.of(name.startsWith("-") ? "./" + name : name));
                String stem = nameOfRules(arguments);
                Stream.of(stem + ".plugin.py", stem + ".plugin.jar")
                        .filter(plugin -> Files.isRegularFile(folder.resolve(plugin)))
                        .forEach(plugin -> arguments.add("--plugin=" + plugin));
                addKp(arguments);
            }
        }
        if (spaces.isEmpty()) {
            throw new RefusedException(folder + ": nothing to run: add a .lp file, or name one in " + FILE);
        }
        links.forEach(this::requireSource);
        return new Description(folder, List.copyOf(spaces.values()), secured, ports, bridges, links);
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        Matcher word = WORD.matcher(text);
        int end = 0;
        while (word.region(end, text.length()).lookingAt()) {
            for (int group = 1; group <= word.groupCount(); group++) {
                Optional.ofNullable(word.group(group)).ifPresent(words::add);
            }
            end = word.end();
        }
        if (!text.substring(end).matches("\\h*")) {
            throw new RefusedException("a quotation mark is not closed");
        }
        return words;
    }

    private void add(Line line, List<String> words) {
        if (words.isEmpty()) {
            return;
        }
        List<String> arguments = words.subList(1, words.size());
        switch (words.get(0).toLowerCase(Locale.ROOT)) {
            case "space" -> enter(arguments);
            case "secured" -> secure(arguments);
            case "kp" -> addKp(arguments);
            case "put" -> addData(arguments);
            case "link" -> addLink(line, arguments);
            case "bridge" -> addBridge(arguments);
            case "serve" -> choosePorts(arguments);
            default ->
                throw new RefusedException(
                        "expected kp, put, link, bridge, serve, space or secured, but found \"" + words.get(0) + "\"");
        }
    }

    private void secure(List<String> arguments) {
        if (!arguments.isEmpty()) {
            throw new RefusedException("secured stands alone on its line");
        }
        secured = true;
    }

    private void enter(List<String> arguments) {
        if (arguments.size() != 1) {
            throw new RefusedException("space takes one name");
        }
        current = arguments.get(0);
        space();
    }

    private Space space() {
        return spaces.computeIfAbsent(current, name -> new Space(name, new ArrayList<>(), new ArrayList<>()));
    }

    private void addKp(List<String> given) {
        List<String> arguments = new ArrayList<>(given);
        String name = take("--name", arguments).orElseGet(() -> nameOfRules(arguments));
        if (space().kps().stream().anyMatch(kp -> kp.name().equals(name))) {
            throw new RefusedException("there already is a KP named " + name + "; give this one another --name");
        }
        if (!arguments.contains(FUZZY) && arguments.stream().anyMatch(FUZZY_FILE.asMatchPredicate())) {
            arguments.add(FUZZY);
        }
        arguments.add("--name=" + name);
        space().kps().add(new Kp(name, List.copyOf(arguments)));
    }

    private static String nameOfRules(List<String> arguments) {
        if (arguments.isEmpty() || arguments.get(0).startsWith("-")) {
            throw new RefusedException("kp needs a rule file first, or a --name");
        }
        return arguments.get(0).replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)(\\.fuzzy)?\\.lp$", "");
    }

    private void addData(List<String> given) {
        List<String> files = new ArrayList<>(given);
        Identity owner =
                take("--as", files).map(name -> Identity.member(Party.of(name))).orElse(Identity.ADMIN);
        List<Repetition> repetitions = Repetition.parse(takeAll("--each", files));
        if (files.isEmpty() || files.stream().anyMatch(file -> file.startsWith("--"))) {
            throw new RefusedException("put takes files, and perhaps --as NAME and --each NAME=FIRST..LAST");
        }
        for (String file : files) {
            if (!Files.isRegularFile(folder.resolve(file))) {
                throw new RefusedException(file + ": no such file");
            }
            space().firstBoard().add(new Data(folder.resolve(file), owner, repetitions));
        }
    }

    private void addLink(Line line, List<String> given) {
        List<String> rest = new ArrayList<>(given);
        var selection = new Selection(rest.removeIf("--rules"::equals), takeAll("--facts", rest));
        if (rest.size() != 1 || rest.get(0).startsWith("-")) {
            throw new RefusedException("link takes the space to copy from, and perhaps --rules and --facts PREDICATE");
        }
        String from = rest.get(0);
        String to = space().name();
        if (from.equals(to)) {
            throw new RefusedException("this line is about " + to + " already; name the space to copy from");
        }
        if (links.stream()
                .anyMatch(link -> link.from().equals(from) && link.to().equals(to))) {
            throw new RefusedException("there already is a link from " + from + "; give it all the options");
        }
        links.add(new Link(line, from, to, selection));
    }

    private void requireSource(Link link) {
        if (!spaces.containsKey(link.from())) {
            throw link.line()
                    .refuse("there is no space named " + link.from() + "; there is "
                            + String.join(", ", spaces.keySet()) + ". For a space of another node, run \"chalk link\"");
        }
    }

    private void addBridge(List<String> given) {
        List<String> arguments = new ArrayList<>(given);
        String name = take("--as", arguments).orElse("bridge");
        if (arguments.isEmpty()) {
            throw new RefusedException("bridge takes a broker's URL, and --topic FILTER");
        }
        bridges.add(new Bridge(space().name(), Party.of(name).name(), List.copyOf(arguments)));
    }

    private void choosePorts(List<String> given) {
        List<String> rest = new ArrayList<>(given);
        ports = new Ports(
                take("--port", rest).map(DescriptionReader::port).orElse(ports.mqtt()),
                take("--http", rest).map(DescriptionReader::port).orElse(ports.http()));
        if (!rest.isEmpty()) {
            throw new RefusedException("here, serve takes only --port and --http, but found \"" + rest.get(0) + "\"");
        }
    }

    private static int port(String text) {
        if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > HIGHEST_PORT) {
            throw new RefusedException("\"" + text + "\" is not a port: give a number up to " + HIGHEST_PORT);
        }
        return Integer.parseInt(text);
    }

    private static List<String> takeAll(String option, List<String> arguments) {
        return Stream.generate(() -> take(option, arguments))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
    }

    /** Removes an option from the arguments, and returns its value. */
    private static Optional<String> take(String option, List<String> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).startsWith(option + "=")) {
                return Optional.of(arguments.remove(i).substring(option.length() + 1));
            }
            if (arguments.get(i).equals(option)) {
                if (i + 1 == arguments.size()) {
                    throw new RefusedException(option + " needs a value");
                }
                arguments.remove(i);
                return Optional.of(arguments.remove(i));
            }
        }
        return Optional.empty();
    }
}
