package org.chalkspace.solver.reify;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundText;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;

/**
 * Describes a tree in facts: one for each tag and part, and the shortcuts. A shortcut says nothing new, but saves a
 * metaprogram a walk through the tree.
 */
public final class Facts {
    static final String BODY = "body";
    static final String BODY_COMPARISON = "bexpr";
    static final String ARITY = "arity";
    static final String BODY_COUNT = "bodycount";
    static final String ITEM_COUNT = "compositenum";
    static final String END = "freectr";

    private static final String VALUE = "value";

    private final Value set;
    private final Consumer<Value.Function> sink;
    private long lastId;

    Facts(Value set, Consumer<Value.Function> sink) {
        this.set = set;
        this.sink = sink;
    }

    /** Prints the facts of each statement under a comment that quotes it, in syntax that clingo reads too. */
    public static void print(Reification program, PrintWriter out) {
        Printer inFull = new Printer(Prefixes.NONE);
        Facts facts = new Facts(program.tree().id(), fact -> {
            if (!fact.name().equals(VALUE) || clingoReads(fact.arguments().get(1))) {
                out.append(inFull.print(fact)).append(".\n");
            }
        });
        Printer brief = new Printer(new Program(program.statements()).prefixes());
        facts.describe(program, statement -> out.append("% " + brief.print(statement) + "\n"));
    }

    /** Prints the facts of the rules that a grounding is written as. */
    public static void print(Grounding grounding, Prefixes prefixes, PrintWriter out) throws IOException {
        StringBuilder text = new StringBuilder();
        GroundText.write(grounding, prefixes, text);
        Program rules = Parser.parse(List.of(Source.of("<ground>", text.toString())), Includes.NONE);
        print(Reification.of(rules.statements()), out);
    }

    /** Clingo has no decimals, nor the escapes that some strings need. Their {@code cnst} is all that it gets. */
    private static boolean clingoReads(Value value) {
        return !(value instanceof Value.Decimal)
                && (!(value instanceof Value.Str) || Printer.PLAIN.print(value).equals(value.toString()));
    }

    /** Tells {@code heading} of each statement before its facts. */
    void describe(Reification program, Consumer<Statement> heading) {
        for (Tree tree : program.tree().children(Part.STATEMENT)) {
            program.statement(number(tree)).ifPresent(heading);
            fact(Part.STATEMENT.predicate(), set, tree.id());
            describe(tree, tree.id());
            if (tree.has(Part.HEAD)) {
                headAtoms(tree.child(Part.HEAD), tree.id());
            }
            fact("maxrulectr", tree.id(), new Value.Int(lastId + 1));
        }
        fact(END, new Value.Int(program.nextId()));
    }

    private void describe(Tree node, Value rule) {
        lastId = number(node);
        node.kind().tag().ifPresent(tag -> fact(tag, node.id()));
        shortcuts(node, rule);
        node.visit(new Tree.Visitor() {
            @Override
            public void attribute(Part part, Value value) {
                if (part.shape() == Part.Shape.FLAG) {
                    fact(part.predicate(), node.id());
                } else {
                    fact(part.predicate(), node.id(), value);
                }
            }

            @Override
            public void child(Part part, int position, Tree child) {
                link(node, part, position, child);
                describe(child, rule);
            }
        });
    }

    private void link(Tree node, Part part, int position, Tree child) {
        if (part.shape() == Part.Shape.LIST) {
            fact(part.predicate(), node.id(), new Value.Int(position), child.id());
        } else {
            fact(part.predicate(), node.id(), child.id());
        }
        if (part == Part.BODY) {
            fact(child.kind() == Kind.COMPARISON ? BODY_COMPARISON : BODY, node.id(), child.id());
        }
        if (child.kind() == Kind.ATOM) {
            fact("rulepred", node.id(), child.id());
        }
    }

    private void shortcuts(Tree node, Value rule) {
        if (node.kind().parts().contains(Part.BODY)) {
            count(BODY_COUNT, node, Part.BODY);
        }
        if (node.kind().parts().contains(Part.ARGUMENT)) {
            count(ARITY, node, Part.ARGUMENT);
        }
        switch (node.kind()) {
            case ATOM -> atom(node, rule);
            case VARIABLE -> fact("rulevar", rule, node.id());
            case CONSTANT ->
                Texts.readConstant(node.text(Part.CONSTANT)).ifPresent(value -> fact(VALUE, node.id(), value));
            case CONDITIONAL -> {
                fact("rulecomposite", rule, node.id());
                count(ITEM_COUNT, node, Part.ITEM);
            }
            case CARDINALITY -> bounds(node, "mincard", "maxcard");
            case AGGREGATE -> bounds(node, "mincount", "maxcount");
            default -> {}
        }
    }

    private void atom(Tree node, Value rule) {
        fact("ruleatom", rule, node.id());
        String name = node.text(Part.PREDICATE);
        if (name.startsWith("-")) {
            fact("contrary", node.id(), Texts.name(name.substring(1), false));
        }
    }

    private void bounds(Tree aggregate, String lower, String upper) {
        for (Tree guard : aggregate.children(Part.GUARD)) {
            String relation = guard.text(Part.GUARD_RELATION);
            if (relation.equals(">=") || relation.equals("=")) {
                fact(lower, aggregate.id(), guard.child(Part.BOUND).id());
            }
            if (relation.equals("<=") || relation.equals("=")) {
                fact(upper, aggregate.id(), guard.child(Part.BOUND).id());
            }
        }
    }

    /** Names the atoms that a rule can derive. */
    private void headAtoms(Tree node, Value rule) {
        if (node.has(Part.POSITIVE)) {
            fact("headatom", rule, node.id());
        }
        List<Tree> inside = switch (node.kind()) {
            case CONDITIONAL -> node.child(Part.ITEM).children(Part.LITERAL);
            case ELEMENT -> node.children(Part.CHOSEN);
            default -> node.children(Part.ELEMENT);
        };
        inside.forEach(part -> headAtoms(part, rule));
    }

    private void count(String predicate, Tree node, Part part) {
        fact(predicate, node.id(), new Value.Int(node.children(part).size()));
    }

    private void fact(String predicate, Value... arguments) {
        sink.accept(new Value.Function(predicate, arguments));
    }

    private static long number(Tree node) {
        return ((Value.Int) node.id()).value();
    }
}
