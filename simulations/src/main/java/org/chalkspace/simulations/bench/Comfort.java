package org.chalkspace.simulations.bench;

import static java.math.BigDecimal.ONE;
import static java.math.BigDecimal.ZERO;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.simulations.bench.Workload.Stimulus;

/** The reaction of fuzzy rules that grade every room of a building. Plain arithmetic says what each degree must be. */
final class Comfort {
    private static final int ROOMS = 1000;
    private static final Duration TARGET = Duration.ofMillis(50);
    private static final String RULES = """
            warm(Room) :- "prop:temp"(Room,Degrees), #degree(#div(Degrees - 16, 5)).
            hot(Room) :- "prop:temp"(Room,Degrees), #degree(#div(Degrees - 24, 4)).
            damp(Room) :- "prop:humidity"(Room,Percent), #degree(#div(Percent - 50, 50)).
            bright(Room) :- "prop:lux"(Room,Lux), #degree(#div(Lux, 500)).
            mild(Room) :- warm(Room), not hot(Room).
            grade(Room,"prop:comfort") :- #prod(#luk(mild(Room), not damp(Room)), bright(Room)).
            """;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] temperatures = random.ints(ROOMS, 17, 28).toArray();
    private final int[] humidities = random.ints(ROOMS, 40, 60).toArray();
    private final int[] light = random.ints(ROOMS, 50, 600).toArray();

    private Comfort() {}

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        var building = new Comfort();
        try (var rig = new Rig(setup)) {
            building.putThrough(rig.connect(Device.IDENTITY));
            Duration firstStep = Footprints.processorTime(rig.startKp("comfort", RULES, List.of("--fuzzy")));
            Device device = rig.device();
            Latencies times = Turns.take(setup.effort(), List.of(() -> device.react(building.next())))
                    .get(0);
            building.check(rig.connect(Identity.ADMIN));
            String name = "fuzzy, " + Figures.count(ROOMS) + " rooms";
            return List.of(
                    Row.of("Reaction, " + name, times.toString())
                            .target(
                                    "under " + TARGET.toMillis() + " ms",
                                    times.median().compareTo(TARGET) < 0),
                    Row.of("KP's start and first step, " + name, Figures.time(firstStep) + " of CPU"));
        }
    }

    private void putThrough(Client client) {
        Transaction.Builder transaction = Transaction.builder();
        for (int room = 0; room < ROOMS; room++) {
            transaction.put(reading(room, "temp", temperatures));
            transaction.put(reading(room, "humidity", humidities));
            transaction.put(reading(room, "lux", light));
        }
        Building.requireCommitted(client.commit(transaction.build()));
    }

    /** A new temperature for a random room, which changes its comfort. */
    private Stimulus next() {
        int room = random.nextInt(ROOMS);
        Triple before = comfort(room);
        while (comfort(room).equals(before)) {
            temperatures[room] = random.nextInt(17, 28);
        }
        return new Stimulus(reading(room, "temp", temperatures), comfort(room), true);
    }

    private void check(Client reader) {
        Set<Triple> expected = new HashSet<>();
        for (int room = 0; room < ROOMS; room++) {
            expected.add(comfort(room));
        }
        Set<Triple> held = reader.read(Pattern.ANY).assertions().stream()
                .map(Assertion::triple)
                .filter(triple -> triple.predicate().equals(comfort(0).predicate()))
                .collect(toSet());
        if (!held.equals(expected)) {
            throw new WrongAnswerException("the KP's degrees differ from those that arithmetic gives");
        }
    }

    /** The ranges of the readings keep it above 0, so every room has a triple. */
    private Triple comfort(int room) {
        BigDecimal mild = share(temperatures[room] - 16, 5).min(ONE.subtract(share(temperatures[room] - 24, 4)));
        BigDecimal degree = mild.subtract(share(humidities[room] - 50, 50)).multiply(share(light[room], 500));
        Term value = degree.compareTo(ONE) == 0
                ? Term.Literal.of(1)
                : Term.Literal.typed(degree.stripTrailingZeros().toPlainString(), Term.Literal.XSD + "decimal");
        return Workload.property(Workload.device("room", room), "comfort", value);
    }

    private static BigDecimal share(int part, int whole) {
        return BigDecimal.valueOf(part)
                .divide(BigDecimal.valueOf(whole))
                .max(ZERO)
                .min(ONE);
    }

    private static Triple reading(int room, String name, int[] values) {
        return Workload.property(Workload.device("room", room), name, Term.Literal.of(values[room]));
    }
}
