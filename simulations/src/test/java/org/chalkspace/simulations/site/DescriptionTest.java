package org.chalkspace.simulations.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.site.Description.Data;
import org.chalkspace.simulations.site.Description.Kp;
import org.chalkspace.simulations.site.Description.Space;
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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run b.lp        | expected kp, put, bridge, serve, space or secured
            kp other/a.lp   | there already is a KP named a
            kp "b.lp        | a quotation mark is not closed
            kp b.lp --name  | --name needs a value
            serve --port x  | "x" is not a port
            serve --bind y  | here, serve takes only --port and --http
            bridge          | bridge takes a broker's URL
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
