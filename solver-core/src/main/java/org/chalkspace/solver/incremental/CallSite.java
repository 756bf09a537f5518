package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Sign;
import org.jspecify.annotations.Nullable;

/**
 * An external atom of a rule, cut into plain templates. The goals that bind its inputs derive a <em>request</em>. For
 * each request, {@link Calls} gives <em>offers</em> as facts, and the rule joins them. Both are tuples of inputs and,
 * if the request has them, outputs.
 *
 * <p>An offer says that the literal holds. Where the source reads open atoms it says only that it may, and the search
 * decides.
 */
final class CallSite {
    final Literal.External literal;
    final Template request;
    final Table offers;

    /** The copies of the atoms of its predicate inputs. */
    final @Nullable Table feed;

    /** The requests that have come or gone, or whose answers are out of date. */
    final Set<Value.Function> pending = new LinkedHashSet<>();

    /** What each live request has been given. */
    final Map<Value.Function, Set<Value.Function>> offered = new HashMap<>();

    /** Whether a step can do without a call that fails. */
    boolean dispensable;

    private final String offerName;

    CallSite(Literal.External literal, Template request, Template.Reference offer, @Nullable Table feed) {
        this.literal = literal;
        this.request = request;
        this.offers = offer.table();
        this.offerName = offer.atom().name();
        this.feed = feed;
    }

    Table requests() {
        return requireNonNull(request.head).table();
    }

    boolean isOpen() {
        return feed != null && feed.open;
    }

    static List<Value> inputsOf(Value.Function request) {
        return ((Value.Function) request.arguments().get(0)).arguments();
    }

    /** Whether the request can be met without the source. */
    boolean isLeftToSearch(Value.Function request) {
        return isOpen() && request.arguments().size() > 1;
    }

    /** The offers for a request, given the tuples that hold or, if the site is open, that may. */
    Set<Value.Function> offersFor(Value.Function request, Set<List<Value>> tuples) {
        Value inputs = request.arguments().get(0);
        if (request.arguments().size() == 1) {
            return tuples.stream()
                    .map(tuple -> new Value.Function(offerName, inputs, new Value.Function("", tuple)))
                    .collect(toCollection(LinkedHashSet::new));
        }
        var outputs = (Value.Function) request.arguments().get(1);
        boolean holds = isOpen() || tuples.contains(outputs.arguments()) != (literal.sign() == Sign.NOT);
        return holds ? Set.of(new Value.Function(offerName, inputs, outputs)) : Set.of();
    }

    /**
     * Whether leaving out offers can only leave out conclusions, and none that is an output unless it is among these.
     * That is so if nothing downstream negates, counts, chooses or forbids.
     */
    boolean onlyAdds(List<Template> templates, Set<Table> harmless) {
        Set<Table> reached = new HashSet<>(Set.of(offers));
        for (int known = 0; known < reached.size(); ) {
            known = reached.size();
            for (Template template : templates) {
                if (template.tests().stream().anyMatch(reached::contains)) {
                    return false;
                }
                if (template.matches().stream().anyMatch(match -> reached.contains(match.table()))) {
                    if (template.site != null && template.kind == Template.Kind.REQUEST) {
                        reached.add(template.site.offers);
                    } else if (template.kind == Template.Kind.NORMAL && !template.open) {
                        reached.add(requireNonNull(template.head).table());
                    } else {
                        return false;
                    }
                }
            }
        }
        return reached.stream().allMatch(table -> !table.isOutput || harmless.contains(table));
    }
}
