package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.simulations.bench.Workload.Stimulus;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Site;

/**
 * A reaction in a secured space against one in an open space, and the cost of sealing. In a secured space all three
 * parties speak TLS, the node attests the write, the KP verifies that and signs its result, and the node verifies the
 * result.
 */
final class SecurityCost {
    private static final String RULES = """
            hold("dev:display", "set:text", Text) :- "prop:reading"("dev:sensor", Text).
            """;
    private static final List<Integer> RECIPIENTS = List.of(1, 10, 100);
    private static final int MOST_WARM_UP = 1000;
    private static final int MOST_SEALINGS = 50;

    private SecurityCost() {}

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        List<Row> rows = new ArrayList<>(List.of(reactions(setup)));
        for (SealingCost cost :
                SealingCost.measure(RECIPIENTS, Math.min(setup.effort().samples(), MOST_SEALINGS))) {
            rows.add(Row.of(
                    "A result sealed for " + cost.recipients(),
                    "seal " + Figures.time(cost.seal().median()) + ", open "
                            + Figures.time(cost.open().median()) + ", " + Figures.count(cost.bytes()) + " bytes"));
        }
        return rows;
    }

    private static Row reactions(Setup setup) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(setup.folder(), "site");
        Files.writeString(folder.resolve("display.lp"), RULES);
        List<Description.Space> spaces = Description.of(folder).spaces();
        try (Site openSite = new Site(new Description(folder, spaces, false), setup.launcher());
                Site securedSite = new Site(new Description(folder, spaces, true), setup.launcher());
                Device open = start(openSite, folder.resolve("open"));
                Device secured = start(securedSite, folder.resolve("secured"))) {
            var readings = new AtomicLong();
            List<Latencies> times = Turns.take(
                    setup.effort().withWarmUpOfAtMost(MOST_WARM_UP),
                    List.of(
                            () -> secured.react(display(readings.incrementAndGet())),
                            () -> open.react(display(readings.incrementAndGet()))));
            return Row.of(
                            "Reaction of one rule in a secured space",
                            times.get(0).toString())
                    .against(
                            "open: " + times.get(1), Figures.asLong(times.get(0).times(times.get(1))));
        }
    }

    private static Device start(Site site, Path data) throws IOException {
        site.startNode(data, 0, 0);
        site.startKps();
        return new Device(site.url("main"), site.identity(Device.IDENTITY));
    }

    private static Stimulus display(long reading) {
        Term text = Term.Literal.of(Long.toString(reading));
        return new Stimulus(
                new Triple(iri("dev:sensor"), iri("prop:reading"), text),
                new Triple(iri("dev:display"), iri("set:text"), text),
                true);
    }

    private static Term.Iri iri(String name) {
        return new Term.Iri(Workload.NAMESPACE + name);
    }
}
