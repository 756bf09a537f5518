package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.solver.safety.Digraph;

/** Orders the predicates and templates by what they read, and tells the open ones from the settled. */
final class Stratification {
    private Stratification() {}

    /** Sets {@code stratum} and {@code open} throughout, and returns the number of strata. */
    static int apply(List<Template> templates, Collection<Table> tables) {
        // A template is a node too, after the tables, so that one without a head has a place in the order.
        Map<Template, Integer> nodes = new HashMap<>();
        templates.forEach(template -> nodes.put(template, tables.size() + nodes.size()));
        var graph = new Digraph(tables.size() + templates.size());
        for (Template template : templates) {
            int node = requireNonNull(nodes.get(template));
            if (template.head != null) {
                graph.addEdge(template.head.table().number, node);
            }
            reads(template).forEach(table -> graph.addEdge(node, table.number));
            if (template.site != null && template.kind == Template.Kind.REQUEST) {
                graph.addEdge(template.site.offers.number, template.site.requests().number);
                if (template.site.feed != null) {
                    graph.addEdge(template.site.offers.number, template.site.feed.number);
                }
            }
        }
        int[] strata = graph.components();
        tables.forEach(table -> table.stratum = strata[table.number]);
        List<Template> rules =
                templates.stream().filter(each -> each.memberOf == null).toList();
        for (Template rule : rules) {
            // A rule belongs with its head even where it is on no cycle.
            place(rule, rule.head != null ? rule.head.table().stratum : strata[requireNonNull(nodes.get(rule))]);
        }
        Map<Integer, List<Template>> byStratum = new TreeMap<>();
        // A request is made as soon as it is possible, so the search has no say in it.
        rules.stream()
                .filter(rule -> rule.kind != Template.Kind.REQUEST)
                .forEach(rule -> byStratum
                        .computeIfAbsent(rule.stratum, key -> new ArrayList<>())
                        .add(rule));
        byStratum.values().forEach(Stratification::markOpen);
        return Arrays.stream(strata).max().orElse(-1) + 1;
    }

    private static List<Table> reads(Template template) {
        List<Table> read = new ArrayList<>(readsOtherThanByJoin(template));
        template.matches().forEach(match -> read.add(match.table()));
        return read;
    }

    private static List<Table> readsOtherThanByJoin(Template template) {
        List<Table> read = new ArrayList<>(template.tests());
        members(template).forEach(member -> read.addAll(reads(member)));
        return read;
    }

    private static List<Template> members(Template template) {
        return template.groups.stream()
                .flatMap(use -> use.group().elements.stream())
                .toList();
    }

    private static void place(Template rule, int stratum) {
        rule.stratum = stratum;
        members(rule).forEach(member -> member.stratum = stratum);
        rule.groups.forEach(use -> use.group().stratum = stratum);
    }

    /** The predicates of one stratum depend on one another, so they are all open or all settled. */
    private static void markOpen(List<Template> stratum) {
        boolean open = stratum.stream().anyMatch(Stratification::needsSearch);
        for (Template rule : stratum) {
            if (rule.head != null) {
                rule.head.table().open = open;
            }
        }
        for (Template rule : stratum) {
            for (Template.GroupUse use : rule.groups) {
                boolean openGroup = use.group().elements.stream().anyMatch(Template::readsOpenAtoms);
                use.group().elements.forEach(member -> member.open = openGroup);
            }
            rule.open = !derivesPlainly(rule) || rule.readsOpenAtoms();
        }
    }

    private static boolean needsSearch(Template rule) {
        return !derivesPlainly(rule)
                || reads(rule).stream().anyMatch(table -> table.open)
                || readsOtherThanByJoin(rule).stream().anyMatch(table -> table.stratum == rule.stratum);
    }

    private static boolean derivesPlainly(Template rule) {
        return switch (rule.kind) {
            case NORMAL -> !requireNonNull(rule.head).table().standsForDisjunction;
            case ASSIGNMENT, COST -> true;
            default -> false;
        };
    }
}
