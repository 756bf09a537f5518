package org.chalkspace.simulations.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.rdf.Document;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.simulations.scenario.Script.Event;
import org.chalkspace.simulations.scenario.Script.Expectation;
import org.chalkspace.simulations.scenario.Script.Handover;
import org.chalkspace.simulations.scenario.Script.Jump;
import org.chalkspace.simulations.scenario.Script.Match;
import org.chalkspace.simulations.scenario.Script.Problem;
import org.chalkspace.simulations.scenario.Script.Publication;
import org.chalkspace.simulations.scenario.Script.Scene;
import org.chalkspace.simulations.scenario.Script.Statement;
import org.chalkspace.simulations.scenario.Script.Wait;
import org.chalkspace.simulations.scenario.Script.Withdrawal;
import org.chalkspace.simulations.scenario.Script.Write;
import org.chalkspace.simulations.site.Line;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.jspecify.annotations.Nullable;

/** Reads a script. A statement starts with its keyword at the margin, and indented lines continue it. */
final class ScriptReader {
    private static final Pattern KEYWORD = Pattern.compile(
            "(?:as\\h+(?<party>\\S+?)[,:]?\\h+)?(?<word>expect(?:\\h+(?:not?|exactly|once|never|problem)(?!\\S))?|\\S+)",
            CASE_INSENSITIVE);
    private static final Pattern SEALED = Pattern.compile("\\s*sealed\\s+for\\s+(\\S+)", CASE_INSENSITIVE);
    private static final Pattern LASTING =
            Pattern.compile("\\s*for\\s+((?:" + Times.AMOUNT + "\\h*)++|\\S*)", CASE_INSENSITIVE);

    /** Turtle's strings, IRIs and comments, inside which nothing is special, and then the wildcard. */
    private static final Pattern TOKEN = Pattern.compile(
            "(?s:\"\"\".*?\"\"\"|'''.*?''')|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|<[^>\\s]*>|\\\\."
                    + "|#.*|(?<![^\\s,;\\[(])_(?![^\\s,;.\\])])");

    private static final Pattern BECAUSE = Pattern.compile(TOKEN + "|(?<!\\S)(?i:because)(?!\\S)");

    private final List<String> spaces;
    private final Map<String, String> prefixes = new HashMap<>();
    private final List<Statement> statements = new ArrayList<>();
    private final Times times = new Times();
    private String space;

    ScriptReader(List<String> spaces) {
        this.spaces = spaces;
        space = spaces.get(0);
    }

    Script read(List<Line> lines) {
        int next = 0;
        while (next < lines.size()) {
            Line first = lines.get(next++);
            if (!first.text().matches("\\h*(#.*)?")) {
                StringBuilder text = new StringBuilder(first.text());
                while (next < lines.size() && lines.get(next).text().matches("([\\h#].*)?")) {
                    text.append('\n').append(lines.get(next++).text());
                }
                add(first, text.toString());
            }
        }
        return new Script(List.copyOf(statements), Prefixes.BUILT_IN.with(prefixes), times.span());
    }

    private void add(Line line, String text) {
        Matcher start = KEYWORD.matcher(text);
        if (!start.lookingAt()) {
            throw line.refuse("this line is indented, but there is no statement before it to continue");
        }
        String word = start.group("word").toLowerCase(Locale.ROOT).replaceAll("\\h+", " ");
        String rest = " ".repeat(start.end()) + text.substring(start.end());
        line.requireReadable(start.group());
        Identity party = party(line, start.group("party"), word);
        switch (word) {
            case "@prefix", "prefix" ->
                prefixes.putAll(turtle(line, "@prefix " + rest.stripLeading()).prefixes());
            case "scene" -> statements.add(new Scene(words(line, word, rest)));
            case "in" -> enter(line, words(line, word, rest));
            case "wait" ->
                statements.add(
                        new Wait(times.waitFor(line, words(line, word, rest)).toInstant()));
            case "clock" -> setClock(line, words(line, word, rest));
            case "publish" -> addPublication(line, party, words(line, word, rest));
            case "withdraw" -> statements.add(new Withdrawal(line, space, party, words(line, word, rest)));
            case "put" -> addEvent(line, party, Write.PUT, rest);
            case "set" -> addEvent(line, party, Write.SET, rest);
            case "delete", "del" -> addEvent(line, party, Write.DELETE, rest);
            case "release" ->
                statements.add(new Handover(
                        line,
                        space,
                        party,
                        party(line, words(line, word, rest).replaceFirst("(?i)^to\\h+", ""), word)));
            case "expect" -> addExpectation(line, party, Match.PRESENT, rest);
            case "expect no", "expect not" -> addExpectation(line, party, Match.ABSENT, rest);
            case "expect exactly" -> addExpectation(line, party, Match.EXACTLY, rest);
            case "expect once" -> addExpectation(line, party, Match.ONCE, rest);
            case "expect never" -> addExpectation(line, party, Match.NEVER, rest);
            case "expect problem" -> statements.add(new Problem(line, space, words(line, word, rest)));
            default ->
                throw line.refuse(
                        "a statement starts with scene, put, set, delete, publish, withdraw, release, expect, wait,"
                                + " clock, as, in or @prefix, and not with \"" + start.group("word")
                                + "\"; to continue one, indent the line");
        }
    }

    private static Identity party(Line line, @Nullable String name, String word) {
        if (name != null && !word.matches("put|set|del|delete|publish|withdraw|release|expect( not?| exactly)?")) {
            throw line.refuse("\"as " + name + "\" must be followed by put, set, delete, publish, withdraw, release,"
                    + " expect, expect no or expect exactly");
        }
        try {
            return name == null || name.equals(Identity.ADMIN.party().name())
                    ? Identity.ADMIN
                    : Identity.member(Party.of(name));
        } catch (RefusedException badName) {
            throw line.refuse(String.valueOf(badName.getMessage()));
        }
    }

    /** Free text, which ends with its line, so that an indented statement after it is not taken for more of it. */
    private static String words(Line line, String keyword, String rest) {
        List<String> lines = rest.lines()
                .map(text -> text.replaceFirst("(^|\\h)#(\\h.*)?$|^\\h*#.*", "").strip())
                .toList();
        for (int i = 1; i < lines.size(); i++) {
            if (!lines.get(i).isEmpty()) {
                throw new Line(line.file(), line.number() + i, lines.get(i))
                        .refuse("\"" + keyword + "\" takes one line; start this statement at the margin");
            }
        }
        if (lines.get(0).isEmpty()) {
            throw line.refuse("\"" + keyword + "\" needs some words after it");
        }
        line.requireReadable(lines.get(0));
        return lines.get(0);
    }

    private void enter(Line line, String name) {
        if (!spaces.contains(name)) {
            throw line.refuse("there is no space named " + name + "; there is " + String.join(", ", spaces));
        }
        space = name;
    }

    private void setClock(Line line, String text) {
        if (statements.stream().allMatch(Scene.class::isInstance)) {
            times.startAt(line, text);
        } else {
            statements.add(new Jump(times.jumpTo(line, text).toInstant()));
        }
    }

    private void addPublication(Line line, Identity party, String words) {
        String name = words.replaceFirst("^([\"'])(.*)\\1$", "$2");
        Program rules;
        try {
            rules = Parser.parse(List.of(Source.read(line.file().resolveSibling(name))), Includes.FILES);
        } catch (NoSuchFileException | InvalidPathException missing) {
            throw line.refuse(name + ": no such file");
        } catch (IOException unreadable) {
            throw line.refuse("cannot read " + name + ": " + unreadable.getMessage());
        }
        String set = name.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)\\.lp$", "");
        statements.add(new Publication(line, space, party, set, rules));
    }

    private void addEvent(Line line, Identity party, Write write, String rest) {
        Matcher sealed = SEALED.matcher(rest);
        Set<String> sealedFor =
                sealed.lookingAt() ? Set.copyOf(List.of(sealed.group(1).split(",", 0))) : Set.of();
        String text = withoutStart(SEALED, rest);
        Matcher lasting = LASTING.matcher(text);
        Duration ttl = lasting.lookingAt() ? Times.length(line, lasting.group(1).strip()) : null;
        if (ttl != null && write == Write.DELETE) {
            throw line.refuse("only put and set take a time to live");
        }
        line.blame(() -> Attributes.NONE.withTtl(ttl));
        text = withoutStart(LASTING, text);
        List<Shape> shapes = write == Write.DELETE ? sought(line, text) : shapes(line, text);
        if (write != Write.DELETE && shapes.stream().anyMatch(Shape::hasWildcard)) {
            throw line.refuse("_ stands for anything, so it can be deleted or expected, but not written");
        }
        statements.add(new Event(line, space, party, write, sealedFor, ttl, shapes));
    }

    /** Blanks in its place keep the columns of errors right. */
    private static String withoutStart(Pattern start, String text) {
        Matcher found = start.matcher(text);
        return found.lookingAt() ? found.group().replaceAll("\\S", " ") + text.substring(found.end()) : text;
    }

    private void addExpectation(Line line, Identity party, Match match, String text) {
        MatchResult keyword = BECAUSE.matcher(text)
                .results()
                .filter(token -> token.group().equalsIgnoreCase("because"))
                .findFirst()
                .orElse(null);
        if (keyword != null && match != Match.PRESENT && match != Match.EXACTLY) {
            throw line.refuse("\"because\" goes only with expect and expect exactly");
        }
        String triples = keyword == null ? text : text.substring(0, keyword.start());
        String because = null;
        if (keyword != null) {
            int number =
                    line.number() + (int) triples.chars().filter(c -> c == '\n').count();
            because = words(new Line(line.file(), number, text), "because", text.substring(keyword.end()));
        }
        statements.add(new Expectation(line, space, party, match, sought(line, triples), because));
    }

    private List<Shape> sought(Line line, String text) {
        List<Shape> shapes = shapes(line, text);
        if (shapes.stream().anyMatch(Shape::hasBlankNode)) {
            throw line.refuse("a blank node matches only itself; write _ to stand for anything");
        }
        return shapes;
    }

    private List<Shape> shapes(Line line, String text) {
        List<Shape> shapes =
                turtle(line, text).triples().stream().map(Shape::new).toList();
        if (shapes.isEmpty()) {
            throw line.refuse("a triple is missing here: a subject, a predicate and an object");
        }
        return shapes;
    }

    /** Parses Turtle that may have wildcards and may lack its last full stop. Errors have the script's line numbers. */
    private Document turtle(Line line, String text) {
        String plain = TOKEN.matcher(text).replaceAll(token -> Matcher.quoteReplacement(plain(token.group())));
        line.requireReadable(plain);
        String body = plain.stripTrailing();
        StringBuilder turtle = new StringBuilder();
        prefixes.forEach((name, iri) -> turtle.append("@prefix " + name + ": " + new Term.Iri(iri) + " . "));
        turtle.append("\n".repeat(line.number() - 1)).append(body);
        turtle.append(body.isEmpty() || body.endsWith(".") ? "" : " .");
        return RdfReader.RELABELLING.turtle(
                line.file().toString(), turtle.toString().getBytes(UTF_8));
    }

    private static String plain(String token) {
        return token.equals("_") ? Shape.ANY + " " : token.startsWith("#") ? "" : token;
    }
}
