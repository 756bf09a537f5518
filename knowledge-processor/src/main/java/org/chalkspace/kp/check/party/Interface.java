package org.chalkspace.kp.check.party;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;

/** The declared messages: a string for each plain predicate, and an IRI for each predicate of the board. */
public record Interface(Set<Value> messages) {
    /** No declaration: the messages are the plain predicates that more than one party mentions. */
    public static final Interface IMPLIED = new Interface(Set.of());

    public Interface {
        messages = Set.copyOf(messages);
    }

    /**
     * Reads names such as {@code ping}, {@code ping/2}, {@code ex:ping} and {@code <http://example.org/ping>}.
     *
     * @throws RefusedException if one is no name, or has a prefix that no party declares
     */
    public static Interface parse(List<String> names, List<Party> parties) {
        Set<Value> messages = new HashSet<>();
        for (String name : names) {
            String bare = name.strip().replaceAll("^\"(.*)\"$", "$1");
            if (bare.matches("-?_*\\p{Ll}[\\p{L}\\p{N}_']*(/\\d+)?")) {
                messages.add(new Value.Str(bare.replaceFirst("/\\d+$", "")));
            } else {
                messages.addAll(iris(bare, parties));
            }
        }
        return new Interface(messages);
    }

    /**
     * The IRIs that a name stands for, which are several if the parties give its prefix different meanings.
     *
     * @throws RefusedException if it stands for none
     */
    public static Set<Value> iris(String name, List<Party> parties) {
        String written = name.contains("://") && !name.startsWith("<") ? "<" + name + ">" : name;
        Set<Value> iris = new HashSet<>();
        parties.forEach(
                party -> party.normal().prefixes().expand(written).ifPresent(iri -> iris.add(new Value.Iri(iri))));
        if (iris.isEmpty()) {
            throw new RefusedException("\"" + name + "\" does not name a predicate: write an IRI as <http://...>,"
                    + " or with a prefix that one of the sets declares");
        }
        return iris;
    }

    /** The declared messages that none of the parties has in its rules, which may be misspelt. */
    public List<Value> unmentioned(List<Party> parties) {
        Set<Value> mentioned = new HashSet<>();
        for (Party party : parties) {
            for (NormalRule rule : party.normal().rules()) {
                for (Atom atom : rule.rule().atoms()) {
                    mentioned.add(atom.signature()
                            .iri()
                            .<Value>map(Value.Iri::new)
                            .orElse(new Value.Str((atom.negative() ? "-" : "") + atom.name())));
                    for (Term argument : atom.arguments()) {
                        if (argument instanceof Term.Constant constant && constant.value() instanceof Value.Iri) {
                            mentioned.add(constant.value());
                        }
                    }
                }
            }
        }
        return messages.stream()
                .filter(name -> !mentioned.contains(name))
                .sorted()
                .toList();
    }

    public boolean isDeclared() {
        return !messages.isEmpty();
    }

    boolean declares(Signature predicate) {
        return messages.contains(new Value.Str((predicate.negative() ? "-" : "") + predicate.name()));
    }
}
