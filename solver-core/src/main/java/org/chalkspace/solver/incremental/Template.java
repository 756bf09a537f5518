package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** A compiled rule, or a piece of one: what to join, what to test afterwards, and what an instance then does. */
final class Template {
    enum Kind {
        /** Derives its head. */
        NORMAL,
        CHOICE,
        CONSTRAINT,
        /** Its head is the tuple of a weak constraint: weight, priority, terms. */
        COST,
        /** Its head is external, with the value in {@code term}. */
        EXTERNAL,
        /** Its head, if any, is an alternative of the disjunction that its first positive atom stands for. */
        DISJUNCT,
        /** Its head, with the value of its one group as a last argument, is derived for each value that it can have. */
        ASSIGNMENT,
        /** Its head asks a source, as soon as its body may hold. */
        REQUEST,
        /** An element of an aggregate, with the tuple in {@code term}. Its first positive atom asks for the group. */
        ELEMENT,
        /** An element of a conditional literal. Its {@code consequent} or its {@code comparison} must hold. */
        CONDITION
    }

    /** An atom that is not joined, but looked up once all slots are bound. */
    record Reference(Table table, Expression.Compound atom, Sign sign, Span span) {}

    /** An aggregate or a conditional literal in the body. */
    record GroupUse(GroupTemplate group, Sign sign, List<Relation> relations, List<Expression> bounds) {}

    final Statement origin;
    final Account account;
    final Scope scope;
    final List<Goal> goals = new ArrayList<>();
    final List<Reference> tested = new ArrayList<>();
    final List<GroupUse> groups = new ArrayList<>();

    // Set by the compiler.
    Kind kind = Kind.NORMAL;

    @Nullable
    Reference head;

    @Nullable
    Expression term;

    @Nullable
    Reference consequent;

    Goal.@Nullable Test comparison;

    @Nullable
    GroupTemplate memberOf;

    /** The external atom whose requests it derives or, if it is of another kind, whose truth. */
    @Nullable
    CallSite site;

    // Set by the stratification.
    int stratum;

    /** Whether its instances take part in the search. */
    boolean open;

    long instances;

    private @Nullable List<Expression> outcomes;

    Template(Statement origin, Account account, Scope scope) {
        this.origin = origin;
        this.account = account;
        this.scope = scope;
    }

    /** The terms that an instance needs the values of, in the order that {@link Instantiator} takes them. */
    List<Expression> outcomes() {
        if (outcomes == null) {
            List<Expression> all = new ArrayList<>();
            tested.forEach(reference -> all.add(reference.atom()));
            for (GroupUse use : groups) {
                all.add(use.group().demand.atom());
                all.addAll(use.bounds());
            }
            if (term != null) {
                all.add(term);
            }
            if (head != null && kind != Kind.ASSIGNMENT && kind != Kind.DISJUNCT) {
                all.add(head.atom());
            }
            outcomes = all;
        }
        return outcomes;
    }

    List<Goal.Match> matches() {
        return goals.stream()
                .filter(Goal.Match.class::isInstance)
                .map(Goal.Match.class::cast)
                .toList();
    }

    /** The predicates that it reads without a join. */
    List<Table> tests() {
        return Stream.concat(tested.stream(), Stream.ofNullable(consequent))
                .map(Reference::table)
                .toList();
    }

    boolean readsOpenAtoms() {
        return matches().stream().anyMatch(match -> match.table().open)
                || tests().stream().anyMatch(table -> table.open)
                || groups.stream().anyMatch(use -> use.group().isOpen());
    }
}
