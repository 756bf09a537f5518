package org.chalkspace.solver.reify;

/**
 * Something that a node of a tree can have. Each part is one predicate among the facts, and one property among the
 * triples. Both names are stored formats.
 */
public enum Part {
    STATEMENT("hasrule", "statement", Shape.LIST),
    FILE("rulefile", "file", Shape.TEXT),
    LINE("ruleline", "line", Shape.NUMBER),
    HEAD("head", "head", Shape.CHILD),
    BODY("bodylist", "body", Shape.LIST),

    PREDICATE("pred", "predicate", Shape.TEXT),
    ARGUMENT("alist", "argument", Shape.LIST),
    POSITIVE("pos", "positive", Shape.FLAG),
    NEGATED("neg", "negated", Shape.FLAG),
    NEGATED_TWICE("negneg", "negatedTwice", Shape.FLAG),
    RELATION("bop", "relation", Shape.TEXT),
    TRUTH("truth", "truth", Shape.TEXT),
    ITEM("tlist", "item", Shape.LIST),
    LITERAL("qual", "literal", Shape.CHILD),

    VARIABLE("var", "variable", Shape.TEXT),
    CONSTANT("cnst", "constant", Shape.TEXT),
    FUNCTION("func", "function", Shape.TEXT),
    OPERATOR("op", "operator", Shape.TEXT),
    LEFT("larg", "left", Shape.CHILD),
    RIGHT("rarg", "right", Shape.CHILD),
    ALTERNATIVE("altlist", "alternative", Shape.LIST),

    AGGREGATE("aggregate", "aggregate", Shape.TEXT),
    ELEMENT("elist", "element", Shape.LIST),
    CHOSEN("chosen", "chosen", Shape.CHILD),
    CONDITION("clist", "condition", Shape.LIST),
    GUARD("glist", "guard", Shape.LIST),
    GUARD_RELATION("guardop", "guardRelation", Shape.TEXT),
    BOUND("guardterm", "bound", Shape.CHILD),

    PLUGIN("extatom", "plugin", Shape.TEXT),
    INPUT("extinput", "input", Shape.LIST),
    TAG("exttag", "tag", Shape.LIST),
    WORDS("tagwords", "words", Shape.TEXT),

    WEIGHT("weight", "weight", Shape.CHILD),
    PRIORITY("level", "priority", Shape.CHILD),
    MODIFIER("modifier", "modifier", Shape.CHILD),
    SHOWN("showterm", "shown", Shape.CHILD),
    ABOUT("about", "about", Shape.CHILD),
    DEFINES("constn", "defines", Shape.TEXT),
    DEFINITION("constval", "definition", Shape.CHILD),
    OVERRIDE("override", "override", Shape.FLAG),
    DIRECTIVE("declaration", "directive", Shape.TEXT),
    DECLARED_PREDICATE("signame", "declaredPredicate", Shape.TEXT),
    DECLARED_ARITY("sigarity", "declaredArity", Shape.NUMBER),
    PREFIX("prefix", "prefix", Shape.TEXT),
    NAMESPACE("namespace", "namespace", Shape.TEXT);

    /** What a part holds. */
    public enum Shape {
        /** Nothing: it is there or not. */
        FLAG,
        /** A string or an IRI. */
        TEXT,
        NUMBER,
        /** One other node. */
        CHILD,
        /** Other nodes, in order. */
        LIST
    }

    private final String predicate;
    private final String property;
    private final Shape shape;

    Part(String predicate, String property, Shape shape) {
        this.predicate = predicate;
        this.property = property;
        this.shape = shape;
    }

    /** The name of its facts. */
    public String predicate() {
        return predicate;
    }

    /** The local name of its property. */
    public String property() {
        return property;
    }

    public Shape shape() {
        return shape;
    }

    public boolean holdsNodes() {
        return shape == Shape.CHILD || shape == Shape.LIST;
    }
}
