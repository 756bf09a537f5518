package org.chalkspace.kp.check.party;

import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;

/** Gathers what is to be checked from files and from a space. */
public final class Subjects {
    private static final Pattern FUNCTIONAL = new Pattern(
            null,
            new Term.Iri(Prefixes.BUILT_IN.expand("rdf:type").orElseThrow()),
            new Term.Iri(Prefixes.BUILT_IN.expand("owl:FunctionalProperty").orElseThrow()));

    private Subjects() {}

    /**
     * Reads files of rules, and published sets named {@code OWNER/SET}. Properties are functional if an RDF file says
     * so, or the space, which is reached only for a published set.
     */
    public static Subject read(List<String> names, List<Path> vocabularies, Supplier<Client> connect)
            throws IOException {
        Map<String, Party> parties = new HashMap<>();
        List<String> files = names.stream().filter(Subjects::isFile).toList();
        for (String file : files) {
            Program program = Parser.parse(List.of(Source.read(Path.of(file))), Includes.FILES);
            parties.put(file, new Party(partyName(file, files), program));
        }
        Set<Value> functional = new HashSet<>();
        for (Path vocabulary : vocabularies) {
            functional.addAll(
                    functional(RdfReader.RELABELLING.read(vocabulary, null).triples()));
        }
        if (files.size() < names.size()) {
            try (Client client = connect.get()) {
                RuleSets sets = new RuleSets(client);
                for (String name : names) {
                    parties.computeIfAbsent(
                            name,
                            key -> new Party(
                                    name, sets.read(RuleSetName.parse(name)).program()));
                }
                functional.addAll(functional(client.read(FUNCTIONAL).triples()));
            }
        }
        return Subject.of(names.stream().map(parties::get).toList()).withFunctional(functional);
    }

    /** Every set of a space that could run. */
    public static Subject of(Client client) {
        List<Party> parties = new ArrayList<>();
        for (RuleSet set : new RuleSets(client).list()) {
            if (set instanceof RuleSet.Published published) {
                party(published).ifPresent(parties::add);
            }
        }
        return Subject.of(parties)
                .withFunctional(functional(client.read(FUNCTIONAL).triples()));
    }

    /**
     * These sets of a space.
     *
     * @param board gives the triples of that space that match a pattern
     */
    public static Subject of(List<RuleSet.Published> sets, Function<Pattern, Collection<Triple>> board) {
        List<Party> parties = sets.stream()
                .map(set -> new Party(set.name().toString(), set.program()))
                .toList();
        return Subject.of(parties).withFunctional(functional(board.apply(FUNCTIONAL)));
    }

    private static Optional<Party> party(RuleSet.Published set) {
        try {
            Party party = new Party(set.name().toString(), set.program());
            Safety.require(party.normal().rules());
            return Optional.of(party);
        } catch (ProgramException cannotRun) {
            return Optional.empty();
        }
    }

    /** A missing file that looks like one is reported as such, and not sought in a space. */
    private static boolean isFile(String name) {
        return Files.exists(Path.of(name))
                || !name.matches("[^./][^/]*/[^/]+")
                || !stem(name).equals(name);
    }

    /** The file's name without {@code .lp}, and with its folder if another file has that name too. */
    private static String partyName(String file, List<String> files) {
        String name = stem(String.valueOf(Path.of(file).getFileName()));
        boolean shared = files.stream()
                .anyMatch(other -> !other.equals(file)
                        && stem(String.valueOf(Path.of(other).getFileName())).equals(name));
        return shared ? stem(Path.of(file).normalize().toString()) : name;
    }

    private static String stem(String name) {
        return name.replaceFirst("(?i)(?<=.)\\.lp$", "");
    }

    private static Set<Value> functional(Collection<Triple> triples) {
        return triples.stream()
                .filter(FUNCTIONAL::matches)
                .map(triple -> Values.of(triple.subject()))
                .collect(toSet());
    }
}
