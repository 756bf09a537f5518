package org.chalkspace.kp.ruleset;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.reify.Part;
import org.chalkspace.solver.reify.Reification;
import org.chalkspace.solver.reify.Tree;
import org.chalkspace.solver.syntax.Program;

/** A program as the triples of a rule set. {@link TripleReader} is the way back. */
public final class RuleTriples {
    /** The version of the vocabulary, the names of nodes and the hash. */
    static final int FORMAT = 1;

    private final List<Triple> triples = new ArrayList<>();
    private final String hash;
    private final String namespace;

    /**
     * Describes a program.
     *
     * @param allow the owners and tags whose facts the rules may use; if empty, all
     */
    public RuleTriples(String set, Program program, Set<String> allow) {
        RuleSetName.requireSetName(set);
        Tree tree = Reification.of(program.statements()).tree();
        hash = ContentHash.of(tree, allow);
        namespace = NodeNames.of(set, hash).namespace();
        add(tree, RuleVocabulary.NAME, Term.Literal.of(set));
        add(tree, RuleVocabulary.FORMAT, Term.Literal.of(FORMAT));
        add(tree, RuleVocabulary.HASH, Term.Literal.of(hash));
        new TreeSet<>(allow).forEach(name -> add(tree, RuleVocabulary.ALLOW, Term.Literal.of(name)));
        describe(tree);
    }

    public String hash() {
        return hash;
    }

    /** Each node's triples stand together, after those of its parent. */
    public List<Triple> triples() {
        return Collections.unmodifiableList(triples);
    }

    /** Prints Turtle, with a line for each node. */
    public void print(PrintWriter out) {
        out.append("@prefix rule: <" + RuleVocabulary.NAMESPACE + "> .\n@prefix node: <" + namespace + "> .\n");
        Prefixes prefixes = Prefixes.BUILT_IN.with(Map.of("node", namespace));
        Term subject = null;
        for (Triple triple : triples) {
            if (triple.subject().equals(subject)) {
                out.append(" ;");
            } else {
                out.append(subject == null ? "\n" : " .\n").append(prefixes.shorten(triple.subject()));
                subject = triple.subject();
            }
            out.append(" " + prefixes.shorten(triple.predicate()) + " " + turtle(triple.object(), prefixes));
        }
        out.append(" .\n");
    }

    /** Only two prefixes are declared, so the rules' own IRIs are written in full. */
    private String turtle(Term term, Prefixes prefixes) {
        boolean foreign = term instanceof Term.Iri iri
                && !iri.iri().startsWith(namespace)
                && !iri.iri().startsWith(RuleVocabulary.NAMESPACE);
        return foreign ? term.toString() : prefixes.shorten(term);
    }

    private void describe(Tree node) {
        record Child(Tree tree, int position, boolean listed) {}
        List<Child> children = new ArrayList<>();
        add(node, RuleVocabulary.KIND, RuleVocabulary.type(node.kind()));
        node.visit(new Tree.Visitor() {
            @Override
            public void attribute(Part part, Value value) {
                add(node, RuleVocabulary.property(part), term(value));
            }

            @Override
            public void child(Part part, int position, Tree child) {
                add(node, RuleVocabulary.property(part), name(child));
                children.add(new Child(child, position, part.shape() == Part.Shape.LIST));
            }
        });
        for (Child child : children) {
            if (child.listed()) {
                add(child.tree(), RuleVocabulary.POSITION, Term.Literal.of(child.position()));
            }
            describe(child.tree());
        }
    }

    private static Term term(Value attribute) {
        if (attribute instanceof Value.Iri iri) {
            return new Term.Iri(iri.iri());
        }
        if (attribute instanceof Value.Int number) {
            return Term.Literal.of(number.value());
        }
        return attribute instanceof Value.Str string ? Term.Literal.of(string.text()) : Term.Literal.of(true);
    }

    private void add(Tree node, Term.Iri property, Term object) {
        triples.add(new Triple(name(node), property, object));
    }

    private Term name(Tree node) {
        return new Term.Iri(namespace + node.id());
    }
}
