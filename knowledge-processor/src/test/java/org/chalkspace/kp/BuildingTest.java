package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The rules of {@code simulations/building}, on a Brick model that is written unlike the generated one. */
class BuildingTest extends OnLiveBoard {
    private static final String PREFIXES =
            "@prefix brick: <https://brickschema.org/schema/Brick#> . @prefix b: <http://example.org/building#> . ";

    @BeforeEach
    void putFiveZonesOfWhichTwoCanBeCooled() {
        board.put(PREFIXES + """
                ex:Unit rdfs:subClassOf brick:Air_Handling_Unit . ex:east a ex:Unit ; brick:feeds ex:box .
                ex:box brick:feeds ex:busy, ex:empty, ex:silent . ex:servers brick:isFedBy ex:box ; b:priority 1 .
                ex:annex a brick:HVAC_Zone .
                ex:busy prop:occupancy true . ex:empty prop:occupancy false . ex:servers prop:occupancy false .
                ex:annex prop:occupancy false
                """);
    }

    @Test
    void coolingGoesByPriorityThenToPeopleThenToZonesThatMayHaveSome() throws IOException {
        start("cooling");
        assertThat(cooled()).containsExactly("ex:busy true", "ex:servers true");

        board.set("ex:busy prop:occupancy false");
        assertThat(cooled()).containsExactly("ex:servers true", "ex:silent true");

        board.set(PREFIXES + "b:chiller b:covers 100 . ex:busy prop:occupancy true");
        assertThat(cooled()).containsExactly("ex:annex true", "ex:busy true", "ex:servers true", "ex:silent true");
        assertThat(board.report("cooling").problems()).isEmpty();
    }

    @Test
    void inspectorFindsAnOverloadAndAZoneThatShouldNotWait() throws IOException {
        board.put("ex:servers alloc:active true . ex:silent alloc:active true . ex:empty alloc:active true");
        start("inspector");

        board.put(PREFIXES + "ex:visit a b:Inspection");

        assertThat(board.settled("<http://example.org/building#fault>"))
                .containsExactly("ex:visit <http://example.org/building#chiller>", "ex:visit ex:busy");
    }

    private void start(String name) throws IOException {
        board.start(name, KnowledgeProcessor.ofFiles(List.of(Checkout.path("simulations/building/" + name + ".lp"))));
    }

    private List<String> cooled() {
        return board.settled("alloc:active").stream()
                .filter(zone -> zone.endsWith(" true"))
                .toList();
    }
}
