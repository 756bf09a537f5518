package org.chalkspace.solver.reify;

import static org.chalkspace.solver.reify.Slot.may;
import static org.chalkspace.solver.reify.Slot.needs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The kinds of node, each with the places that it can fill and the parts that it has.
 *
 * <p>Among the triples, a node names its kind. Among the facts, it has a tag such as {@code rule(X)}; a kind without a
 * tag is known by its first part, as an atom is by {@code pred(X,"p")}. These names are stored formats.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable copies.
public enum Kind {
    PROGRAM("RuleSet", "", Set.of(Role.PROGRAM), may(Part.STATEMENT, Role.STATEMENT)),

    RULE("Rule", "rule", statement(), needs(Part.HEAD, Role.HEAD), body()),
    FACT("Fact", "assert", statement(), needs(Part.HEAD, Role.ATOM)),
    CONSTRAINT("Constraint", "constraint", statement(), body()),
    WEAK_CONSTRAINT(
            "WeakConstraint",
            "weak",
            Set.of(Role.STATEMENT, Role.COST),
            term(Part.WEIGHT),
            term(Part.PRIORITY),
            arguments(),
            body()),
    MINIMIZE("Minimize", "minimize", statement(), may(Part.ELEMENT, Role.COST)),
    MAXIMIZE("Maximize", "maximize", statement(), may(Part.ELEMENT, Role.COST)),
    SHOW("Show", "", statement(), term(Part.SHOWN), body()),
    SHOW_NOTHING("ShowNothing", "shownothing", statement()),
    EXTERNAL("External", "external", statement(), about(), term(Part.MODIFIER), body()),
    PROJECT("Project", "project", statement(), about(), body()),
    HEURISTIC(
            "Heuristic",
            "heuristic",
            statement(),
            about(),
            term(Part.WEIGHT),
            term(Part.PRIORITY),
            term(Part.MODIFIER),
            body()),
    EDGE("Edge", "acyclic", statement(), term(Part.LEFT), term(Part.RIGHT), body()),
    QUERY("Query", "query", statement(), about()),
    DEFINITION("Definition", "", statement(), needs(Part.DEFINES), term(Part.DEFINITION), may(Part.OVERRIDE)),
    DECLARATION(
            "Declaration",
            "",
            statement(),
            needs(Part.DIRECTIVE),
            needs(Part.DECLARED_PREDICATE),
            needs(Part.DECLARED_ARITY)),
    PREFIX("Prefix", "", statement(), needs(Part.PREFIX), needs(Part.NAMESPACE)),

    ATOM(
            "Atom",
            "",
            Set.of(Role.ATOM, Role.HEAD, Role.LITERAL, Role.SIMPLE_LITERAL, Role.CONDITION),
            needs(Part.PREDICATE),
            may(Part.POSITIVE),
            may(Part.NEGATED),
            may(Part.NEGATED_TWICE),
            arguments()),
    COMPARISON("Comparison", "", simpleLiteral(), needs(Part.RELATION), term(Part.LEFT), term(Part.RIGHT)),
    TRUTH("Truth", "", simpleLiteral(), needs(Part.TRUTH)),
    CONDITIONAL("Conditional", "composite", Set.of(Role.LITERAL, Role.CONDITIONAL), needs(Part.ITEM, Role.QUALIFIER)),
    QUALIFIER("Qualifier", "", Set.of(Role.QUALIFIER), needs(Part.LITERAL, Role.CONDITION)),
    DISJUNCTION("Disjunction", "disjunction", Set.of(Role.HEAD), may(Part.ELEMENT, Role.CONDITIONAL)),
    CARDINALITY(
            "Cardinality",
            "card",
            Set.of(Role.HEAD, Role.LITERAL),
            may(Part.NEGATED),
            may(Part.NEGATED_TWICE),
            may(Part.ELEMENT, Role.CONDITIONAL),
            may(Part.GUARD, Role.GUARD)),
    AGGREGATE(
            "Aggregate",
            "weigh",
            Set.of(Role.HEAD, Role.LITERAL),
            needs(Part.AGGREGATE),
            may(Part.NEGATED),
            may(Part.NEGATED_TWICE),
            may(Part.ELEMENT, Role.ELEMENT),
            may(Part.GUARD, Role.GUARD)),
    ELEMENT(
            "Element",
            "element",
            Set.of(Role.ELEMENT),
            arguments(),
            may(Part.CHOSEN, Role.SIMPLE_LITERAL),
            may(Part.CONDITION, Role.CONDITION)),
    GUARD("Guard", "", Set.of(Role.GUARD), needs(Part.GUARD_RELATION), term(Part.BOUND)),
    EXTERNAL_ATOM(
            "ExternalAtom",
            "",
            Set.of(Role.LITERAL, Role.CONDITION),
            needs(Part.PLUGIN),
            may(Part.NEGATED),
            may(Part.NEGATED_TWICE),
            may(Part.INPUT, Role.TERM),
            arguments(),
            may(Part.TAG, Role.TAG)),
    TAG("Tag", "", Set.of(Role.TAG), needs(Part.WORDS)),

    VARIABLE("Variable", "", anyTerm(), needs(Part.VARIABLE)),
    CONSTANT("Constant", "", anyTerm(), needs(Part.CONSTANT)),
    FUNCTION("Function", "", anyTerm(), needs(Part.FUNCTION), arguments()),
    OPERATION("Operation", "arithexpr", anyTerm(), needs(Part.OPERATOR), may(Part.LEFT, Role.TERM), term(Part.RIGHT)),
    POOL("Pool", "altlist", anyTerm(), needs(Part.ALTERNATIVE, Role.ALTERNATIVE)),
    ARGUMENTS("Arguments", "arglist", Set.of(Role.ALTERNATIVE), arguments());

    private final String className;
    private final String tag;
    private final Set<Role> roles;
    private final List<Slot> slots;
    private final List<Part> parts;

    Kind(String className, String tag, Set<Role> roles, Slot... own) {
        List<Slot> all = new ArrayList<>(List.of(own));
        if (roles.contains(Role.STATEMENT)) {
            all.add(may(Part.FILE));
            all.add(may(Part.LINE));
        }
        this.className = className;
        this.tag = tag;
        this.roles = roles;
        this.slots = List.copyOf(all);
        this.parts = all.stream().map(Slot::part).toList();
    }

    /** The local name of its class. */
    public String className() {
        return className;
    }

    /** The predicate of the fact that marks it, if its first part does not. */
    Optional<String> tag() {
        return tag.isEmpty() ? Optional.empty() : Optional.of(tag);
    }

    boolean fills(Role role) {
        return roles.contains(role);
    }

    List<Slot> slots() {
        return slots;
    }

    public List<Part> parts() {
        return parts;
    }

    private static Set<Role> statement() {
        return Set.of(Role.STATEMENT);
    }

    private static Set<Role> simpleLiteral() {
        return Set.of(Role.LITERAL, Role.SIMPLE_LITERAL, Role.CONDITION);
    }

    private static Set<Role> anyTerm() {
        return Set.of(Role.TERM, Role.ALTERNATIVE);
    }

    private static Slot term(Part part) {
        return needs(part, Role.TERM);
    }

    private static Slot arguments() {
        return may(Part.ARGUMENT, Role.TERM);
    }

    private static Slot body() {
        return may(Part.BODY, Role.LITERAL);
    }

    private static Slot about() {
        return needs(Part.ABOUT, Role.ATOM);
    }
}
