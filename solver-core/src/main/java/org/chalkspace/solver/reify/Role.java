package org.chalkspace.solver.reify;

/** A place in a tree, which some kinds of node can fill. */
enum Role {
    PROGRAM("a program"),
    STATEMENT("a statement"),
    COST("a weak constraint"),
    HEAD("a head"),
    LITERAL("a literal"),
    SIMPLE_LITERAL("an atom, a comparison or a truth value"),
    CONDITION("an atom, an external atom, a comparison or a truth value"),
    ATOM("an atom"),
    CONDITIONAL("a conditional literal"),
    QUALIFIER("a qualifier"),
    ELEMENT("an aggregate's element"),
    GUARD("a guard"),
    TAG("a tag"),
    TERM("a term"),
    ALTERNATIVE("a term or a list of arguments");

    private final String description;

    Role(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }
}
