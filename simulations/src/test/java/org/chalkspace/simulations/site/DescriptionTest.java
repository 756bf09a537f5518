package org.chalkspace.simulations.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.simulations.site.Description.Data;
import org.chalkspace.simulations.site.Description.Kp;
import org.chalkspace.simulations.site.Description.Space;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionTest {
    @TempDir
    Path folder;

    @Test
    void withNoDescriptionEachRuleFileIsAKp() throws IOException {
        for (String name : List.of("my lamp.LP", "board.ttl", "._hidden.lp", "notes.txt")) {
            Files.createFile(folder.resolve(name));
        }

        Space space = Description.of(folder).spaces().get(0);

        assertThat(space.kps()).containsExactly(new Kp("my lamp", List.of("my lamp.LP", "--name=my lamp")));
        assertThat(space.firstBoard()).map(Data::file).containsExactly(folder.resolve("board.ttl"));
    }

    @Test
    void descriptionPassesOptionsToItsKps() throws IOException {
        Files.writeString(folder.resolve("site.conf"), """
                \uFEFF# Two spaces.\r
                kp "a b.lp" --name first --zone UTC  # the first\r
                space car\r
                kp rules/second.lp\r
                """);

        List<Space> spaces = Description.of(folder).spaces();

        assertThat(spaces).map(Space::name).containsExactly("main", "car");
        assertThat(spaces.get(0).kps().get(0).arguments()).containsExactly("a b.lp", "--zone", "UTC", "--name=first");
        assertThat(spaces.get(1).kps()).map(Kp::name).containsExactly("second");
    }

    @Test
    void descriptionNamesPortsAndBridges() throws IOException {
        Files.writeString(folder.resolve("site.conf"), """
                serve --port 1884 --http=8090
                bridge mqtt://pi --topic zigbee2mqtt/#  # the house
                space shed
                bridge mqtt://shed --as gate --topic '#'
                """);

        Description site = Description.of(folder);

        assertThat(site.ports()).isEqualTo(new Description.Ports(1884, 8090));
        assertThat(site.bridges())
                .containsExactly(
                        new Description.Bridge("main", "bridge", List.of("mqtt://pi", "--topic", "zigbee2mqtt/#")),
                        new Description.Bridge("shed", "gate", List.of("mqtt://shed", "--topic", "#")));
    }

    @Test
    void buildingIsGeneratedUnlessAnotherIsGiven() throws IOException {
        Description site = Description.of(Checkout.path("simulations/building"));
        Path other = Files.writeString(folder.resolve("other.nt"), "<urn:ex:a> <urn:ex:b> <urn:ex:c> .");

        // Each zone has seven triples, and each floor two.
        assertThat(firstBoard(site).operations()).hasSize(300 * 7 + 10 * 2);
        assertThat(firstBoard(site.withBoard(List.of(other))).operations()).hasSize(1);
    }

    @Test
    void patternThatLacksItsBlankIsRefused() throws IOException {
        Files.writeString(folder.resolve("site.conf"), "put room.ttl --each floor=1..2");
        Files.writeString(folder.resolve("room.ttl"), "dev:room{flor} a dev:Room .");

        assertThatThrownBy(() -> firstBoard(Description.of(folder))).hasMessageContaining("there is no {floor}");
    }

    private static Transaction firstBoard(Description site) throws IOException {
        return new FirstBoard(site.spaces(), Assertions::fail)
                .of(site.spaces().get(0).firstBoard().get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run b.lp        | expected kp, put, link, bridge, serve, space or secured
            kp other/a.lp   | there already is a KP named a
            kp "b.lp        | a quotation mark is not closed
            kp b.lp --name  | --name needs a value
            serve --port x  | "x" is not a port
            serve --bind y  | here, serve takes only --port and --http
            bridge          | bridge takes a broker's URL
            link attic      | there is no space named attic
            link main       | this line is about main already
            link --rules    | link takes the space to copy from
            put --each n=2  | --each takes a name and a range
            put a --each x=1..101 --each y=1..100 | --each makes at most 10000 copies
            put absent.ttl  | absent.ttl: no such file
            """)
    void mistakeIsRefusedWithItsLine(String line, String cause) throws IOException {
        Files.writeString(folder.resolve("site.conf"), "kp a.lp\n" + line);

        assertThatThrownBy(() -> Description.of(folder))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("site.conf:2: " + cause);
    }

    @Test
    void pluginNamedAfterItsRulesIsLoadedAndNoOtherScript() throws IOException {
        for (String file : List.of("a.lp", "a.plugin.py", "b.lp", "b.py")) {
            Files.writeString(folder.resolve(file), "");
        }

        assertThat(Description.of(folder).spaces().get(0).kps())
                .map(Description.Kp::arguments)
                .containsExactly(List.of("a.lp", "--plugin=a.plugin.py", "--name=a"), List.of("b.lp", "--name=b"));
    }
}
