package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over the tokens of a source. It never fails: bad text is a {@link Token#FAULT}, which no rule accepts. */
final class Lexer {
    private record Mark(String spelling, Token token) {}

    /** The marks that start with each ASCII character. */
    private static final List<List<Mark>> MARKS = marks();

    private final Source source;
    private final String text;
    private Token token = Token.END;
    private int start;
    private int end;
    private int previousEnd;
    private String fault = "";
    private String faultHint = "";

    Lexer(Source source) {
        this.source = source;
        this.text = source.text();
        advance();
    }

    private static List<List<Mark>> marks() {
        List<List<Mark>> marks = new ArrayList<>();
        while (marks.size() < 128) {
            marks.add(new ArrayList<>());
        }
        for (Token token : Token.values()) {
            for (String spelling : token.spellings()) {
                marks.get(spelling.charAt(0)).add(new Mark(spelling, token));
            }
        }
        return marks;
    }

    Token token() {
        return token;
    }

    int start() {
        return start;
    }

    String text() {
        return text.substring(start, end);
    }

    Span span() {
        return new Span(source, start, end);
    }

    /** From an offset to the end of the last token that was taken. */
    Span since(int offset) {
        return new Span(source, offset, Math.max(offset, previousEnd));
    }

    boolean at(Token wanted) {
        return token == wanted;
    }

    boolean at(String word) {
        return end - start == word.length() && text.startsWith(word, start);
    }

    boolean accept(Token wanted) {
        boolean found = at(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    /** Takes a token of the wanted kind, and returns its text. */
    String expect(Token wanted, String expectation) {
        if (!at(wanted)) {
            throw unexpected(expectation);
        }
        String taken = text();
        advance();
        return taken;
    }

    boolean isFollowedBy(char mark) {
        int next = end;
        while (Character.isWhitespace(charAt(next))) {
            next++;
        }
        return charAt(next) == mark;
    }

    /** Whether nothing but a comment or a full stop follows this token on its line. */
    boolean endsLine() {
        int next = end;
        while (charAt(next) == ' ' || charAt(next) == '\t') {
            next++;
        }
        return next >= text.length() || "\n%.".indexOf(charAt(next)) >= 0;
    }

    /** Reads text that is not made of tokens, if it comes right after this token. Otherwise takes just the token. */
    Optional<Matcher> takeWith(Pattern following) {
        Matcher matcher = following.matcher(text).region(end, text.length());
        boolean found = matcher.lookingAt();
        end = found ? matcher.end() : end;
        advance();
        return found ? Optional.of(matcher) : Optional.empty();
    }

    /** Moves to the last full stop of the line where a faulty statement starts, since an IRI is full of stops. */
    void skipRestOf(Span statement) {
        int lineEnd = source.endOfLine(statement.line());
        end = Math.max(statement.end(), text.lastIndexOf('.', lineEnd));
        advance();
    }

    ProgramException unexpected(String expectation) {
        if (at(Token.FAULT)) {
            return new ProgramException(Diagnostic.error(span(), fault).withHint(faultHint));
        }
        if (at(Token.END)) {
            Span place = new Span(source, previousEnd, previousEnd);
            return new ProgramException(Diagnostic.error(place, "expected " + expectation + ", but the text ends"));
        }
        String found = at(Token.STRING) ? "a string" : end - start > 40 ? "a long word" : '"' + text() + '"';
        return new ProgramException(Diagnostic.error(span(), "expected " + expectation + ", but found " + found)
                .withHint(hint(expectation)));
    }

    /** Whether a Turtle declaration starts here, which is not the call of a script that it looks like. */
    boolean atTurtlePrefix() {
        return text.startsWith("@prefix ", start);
    }

    private String hint(String expectation) {
        int previousLine = source.lineOf(previousEnd);
        if (expectation.contains("\".\"") && previousLine < source.lineOf(start)) {
            return "A full stop or a comma may be missing at the end of line " + previousLine + ".";
        }
        return at(Token.COMMA) && expectation.contains("\"}\"")
                ? "Separate the elements of a set with \";\"."
                : Habits.hint(text, start);
    }

    void advance() {
        previousEnd = end;
        if (!skipBlanks()) {
            token = fault("this comment is never closed", "End it with \"*%\".");
            return;
        }
        start = end;
        token = end < text.length() ? scan(text.charAt(end)) : Token.END;
    }

    private Token scan(char first) {
        if (isDigit(first)) {
            return number();
        }
        if (isLetter(first) || first == '_' || first == '\'') {
            return word();
        }
        if (first == '"') {
            return string();
        }
        if (first == '#' && isLetter(charAt(end + 1))) {
            end++;
            skipWord();
            end += at("#sum") && charAt(end) == '+' ? 1 : 0;
            return Token.KEYWORD;
        }
        for (Mark mark : first < MARKS.size() ? MARKS.get(first) : List.<Mark>of()) {
            if (text.startsWith(mark.spelling(), end)) {
                end += mark.spelling().length();
                return mark.token();
            }
        }
        return strayCharacter();
    }

    private Token strayCharacter() {
        int character = text.codePointAt(end);
        end += Character.charCount(character);
        if (character == Encodings.UNREADABLE) {
            return fault(Encodings.UNREADABLE_CAUSE, Encodings.SAVE_AS_UTF_8);
        }
        boolean printable = !Character.isISOControl(character) && Character.getType(character) != Character.FORMAT;
        String name = printable ? '"' + text() + '"' : String.format("U+%04X", character);
        String hint = "“”„‘’".indexOf(character) >= 0
                ? "Quote text with straight quotes (\")."
                : Character.isLetter(character)
                        ? "Names hold only ASCII letters. Put other text in quotes."
                        : Habits.hint(text, start);
        return fault("the character " + name + " cannot stand here", hint);
    }

    private Token word() {
        while (charAt(end) == '_' || charAt(end) == '\'') {
            end++;
        }
        char first = charAt(end);
        if (!isLetter(first)) {
            return at("_") ? Token.VARIABLE : fault("a name needs a letter", "Quote text with double quotes.");
        }
        skipWord();
        return first <= 'Z' ? Token.VARIABLE : at("not") ? Token.NOT : Token.NAME;
    }

    private void skipWord() {
        while (isLetter(charAt(end)) || isDigit(charAt(end)) || charAt(end) == '_' || charAt(end) == '\'') {
            end++;
        }
    }

    private Token number() {
        if (charAt(end) == '0' && "xob".indexOf(charAt(end + 1)) >= 0) {
            skipWord();
            return Token.NUMBER;
        }
        skipDigits();
        if (charAt(end) == '.' && isDigit(charAt(end + 1)) && !boundsASet(end + 1)) {
            end++;
            skipDigits();
        }
        int exponent = end + (charAt(end + 1) == '+' || charAt(end + 1) == '-' ? 2 : 1);
        if ((charAt(end) == 'e' || charAt(end) == 'E') && isDigit(charAt(exponent))) {
            end = exponent;
            skipDigits();
        }
        return Token.NUMBER;
    }

    /** In <code>{a}1.1{b}.</code> the full stop ends a rule, since the digits after it are the bound of a set. */
    private boolean boundsASet(int digits) {
        int next = digits;
        while (isDigit(charAt(next)) || charAt(next) == ' ') {
            next++;
        }
        return charAt(next) == '{';
    }

    private void skipDigits() {
        while (isDigit(charAt(end))) {
            end++;
        }
    }

    private Token string() {
        for (end++; end < text.length() && charAt(end) != '\n'; end++) {
            if (charAt(end) == '"') {
                end++;
                return Token.STRING;
            }
            if (charAt(end) == '\\' && (charAt(end + 1) == '"' || charAt(end + 1) == '\\')) {
                end++;
            }
        }
        return fault("this string is not closed on its line", "End it with a quote. Write a line break as \\n.");
    }

    /** Returns false if a block comment runs to the end of the text. */
    private boolean skipBlanks() {
        while (end < text.length()) {
            char next = text.charAt(end);
            if (next == '%' && charAt(end + 1) == '*') {
                if (!skipBlockComment()) {
                    return false;
                }
            } else if (next == '%' || (next == '#' && charAt(end + 1) == '!')) {
                skipLine();
            } else if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
                end++;
            } else {
                break;
            }
        }
        return true;
    }

    /** As in clingo, block comments nest, and a line comment inside one hides the rest of its line. */
    private boolean skipBlockComment() {
        start = end;
        int depth = 0;
        while (end < text.length()) {
            if (text.startsWith("%*", end)) {
                depth++;
                end += 2;
            } else if (text.startsWith("*%", end)) {
                end += 2;
                if (--depth == 0) {
                    return true;
                }
            } else if (text.charAt(end) == '%') {
                skipLine();
            } else {
                end++;
            }
        }
        return false;
    }

    private void skipLine() {
        int lineEnd = text.indexOf('\n', end);
        end = lineEnd < 0 ? text.length() : lineEnd;
    }

    private Token fault(String cause, String hint) {
        fault = cause;
        faultHint = hint;
        return Token.FAULT;
    }

    private char charAt(int offset) {
        return offset < text.length() ? text.charAt(offset) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
}
