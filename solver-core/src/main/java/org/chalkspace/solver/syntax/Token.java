package org.chalkspace.solver.syntax;

import java.util.List;

/** The kinds of word and mark that rules are made of. */
enum Token {
    NAME,
    VARIABLE,
    NUMBER,
    STRING,
    /** A word that starts with {@code #}. */
    KEYWORD,
    NOT,
    IF(":-"),
    WEAK_IF(":~"),
    COLON(":"),
    DOTS(".."),
    DOT("."),
    COMMA(","),
    SEMICOLON(";"),
    OPEN("("),
    CLOSE(")"),
    OPEN_BRACE("{"),
    CLOSE_BRACE("}"),
    OPEN_BRACKET("["),
    CLOSE_BRACKET("]"),
    EQUAL("==", "="),
    NOT_EQUAL("!=", "<>"),
    LESS_OR_EQUAL("<="),
    LESS("<"),
    GREATER_OR_EQUAL(">="),
    GREATER(">"),
    PLUS("+"),
    MINUS("-"),
    POWER("**"),
    TIMES("*"),
    SLASH("/"),
    BACKSLASH("\\"),
    CARET("^"),
    QUESTION("?"),
    AMPERSAND("&"),
    TILDE("~"),
    BAR("|"),
    AT("@"),
    /** Text that is no token. */
    FAULT,
    END;

    // A mark comes before each shorter mark that it starts with, so the first match is the longest.
    private final String spellings;

    Token(String... spellings) {
        this.spellings = String.join(" ", spellings);
    }

    List<String> spellings() {
        return spellings.isEmpty() ? List.of() : List.of(spellings.split(" ", -1));
    }
}
