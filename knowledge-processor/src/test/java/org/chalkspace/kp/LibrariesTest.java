package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Source;
import org.junit.jupiter.api.Test;

class LibrariesTest extends OnTimedBoard {
    private static final Set<String> VERBS = Set.of("hold", "i", "d");

    @Test
    void librariesDeriveNoPlainNamesButThoseThatTheManualGives() {
        assertThat(plainNames("wishes", "wishes'")).containsExactlyInAnyOrder("wish", "granted");
        assertThat(plainNames("override", "override'")).containsExactly("overridden");
        assertThat(plainNames("schedule", "schedule'")).containsExactlyInAnyOrder("due", "during");
        assertThat(plainNames("allocator", "alloc'")).isEmpty();
    }

    @Test
    void rdfsFollowsClassesPropertiesAndInversesThroughCyclesAndTakesThemBack() throws IOException {
        board.put("""
                ex:Bulb rdfs:subClassOf ex:Lamp . ex:Lamp owl:equivalentClass ex:Light . ex:Light rdfs:subClassOf ex:Device .
                ex:hangsIn rdfs:subPropertyOf ex:isIn . ex:has owl:inverseOf ex:isIn ; rdfs:domain ex:Room .
                ex:bulb a ex:Bulb ; ex:hangsIn ex:hall
                """);
        start("""
                #include <rdfs>.
                hold(Room, "ex:device", Thing) :-
                    "rdf:type"(Room, "ex:Room"), "ex:has"(Room, Thing), "rdf:type"(Thing, "ex:Device").
                hold("ex:Bulb", "ex:under", Class) :- "rdfs:subClassOf"("ex:Bulb", Class).
                """);
        assertThat(board.settled("ex:device")).containsExactly("ex:hall ex:bulb");
        assertThat(board.now("ex:under")).containsExactly("ex:Bulb ex:Device", "ex:Bulb ex:Lamp", "ex:Bulb ex:Light");
        assertThat(board.now("ex:has")).isEmpty();

        board.delete("ex:Bulb rdfs:subClassOf ex:Lamp");

        assertThat(board.settled("ex:device")).isEmpty();
    }

    @Test
    void allLibrariesWorkInOneKpBesideRulesThatUseTheirHelpersNames() throws IOException {
        board.put("""
                ex:Bulb rdfs:subClassOf ex:Lamp . dev:lamp a ex:Bulb ; prop:state "OFF" .
                ex:power a alloc:Capability . ex:glow a alloc:Activity ; alloc:uses ex:power
                """);
        start("""
                #include <allocator>. #include <override>. #include <rdfs>. #include <schedule>. #include <wishes>.
                uses("ex:glow", "ex:nothing"). runs("ex:intruder"). lamp("dev:other"). place(1, 2, 3).
                period("ex:evening", 18, 0, 23, 0).
                overridable(Lamp, 7200) :- "rdf:type"(Lamp, "ex:Lamp").
                wish(evening, Lamp, "set:state", "ON", 0) :-
                    during("ex:evening"), "rdf:type"(Lamp, "ex:Lamp"), hold("ex:glow", "alloc:active", true).
                """);
        assertThat(board.settled("alloc:active")).containsExactly("ex:glow true");

        jumpTo("2027-01-11T18:00+02:00");
        assertThat(board.settled("set:state")).containsExactly("dev:lamp \"ON\"");
        board.set("dev:lamp prop:state \"ON\"");
        board.settle();
        board.set("dev:lamp prop:state \"OFF\"");

        assertThat(board.settled("set:state")).isEmpty();
        assertThat(board.log).isEmpty();
    }

    private static Stream<String> plainNames(String library, String prefix) {
        return Parser.parse(List.of(Source.of("test", "#include <" + library + ">.")), Includes.LIBRARIES)
                .statements()
                .stream()
                .flatMap(statement -> statement instanceof Rule rule ? rule.head().atoms().stream() : Stream.empty())
                .map(atom -> atom.signature().name())
                .filter(name -> !name.startsWith(prefix) && !VERBS.contains(name))
                .distinct();
    }
}
