package org.chalkspace.kp.policy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/**
 * What one imported set may do. A predicate of the host's is given by its name, as a string.
 *
 * @param whitelists for some of its statements, by position, the owners and tags whose facts they may use
 */
record Permit(
        Set<Value> readable,
        Set<Value> derivable,
        Set<Value> callable,
        boolean mayConstrain,
        Map<Integer, Set<String>> whitelists) {

    boolean mayRead(Signature predicate) {
        return names(readable, predicate);
    }

    boolean mayDerive(Signature predicate) {
        return names(derivable, predicate);
    }

    boolean mayCall(String source) {
        return callable.contains(new Value.Str(source));
    }

    private static boolean names(Set<Value> granted, Signature predicate) {
        String name = (predicate.negative() ? "-" : "") + predicate.name();
        return granted.contains(new Value.Str(name)) || granted.contains(new Value.Str(name + "/" + predicate.arity()));
    }

    List<Value.Iri> writable() {
        return derivable.stream()
                .filter(Value.Iri.class::isInstance)
                .map(Value.Iri.class::cast)
                .sorted()
                .toList();
    }
}
