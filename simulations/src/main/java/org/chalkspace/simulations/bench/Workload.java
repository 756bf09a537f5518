package org.chalkspace.simulations.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** A kind of rules, and the rooms that they run on. A room has ten triples, and the rules read every one. */
enum Workload {
    STRATIFIED {
        @Override
        List<Triple> room(int room) {
            int place = room % ROOMS_ON_A_FLOOR;
            List<Triple> triples = thermometers(room);
            triples.add(property(device("room", room), "floor", device("floor", room / ROOMS_ON_A_FLOOR)));
            triples.add(property(device("room", room), "window", Term.Literal.of(place == 8 ? "open" : "shut")));
            triples.add(property(device("room", room), "people", Term.Literal.of(place == 9 ? 0 : 1 + room % 4)));
            return triples;
        }

        @Override
        Stimulus stimulus(int room, boolean disturbed) {
            Triple reading = temperature(room, 0, disturbed ? 45 : degrees(room, 0));
            return new Stimulus(reading, wish(device("room", room), "cooling"), disturbed);
        }
    },

    RECURSIVE {
        @Override
        List<Triple> room(int room) {
            List<Triple> triples = thermometers(room);
            triples.add(stimulus(room, false).reading());
            if (room % ROOMS_ON_A_FLOOR == 0) {
                triples.add(property(device("room", room), "gateway", device("floor", room / ROOMS_ON_A_FLOOR)));
                triples.add(link(room + ROOMS_ON_A_FLOOR - 1, room));
            } else {
                triples.add(link(room - 1, room));
                triples.add(link(room, room - 1));
            }
            return triples;
        }

        @Override
        Stimulus stimulus(int room, boolean disturbed) {
            Triple reading = property(device("room", room), "power", Term.Literal.of(disturbed ? "off" : "on"));
            return new Stimulus(reading, wish(device("room", room), "online"), !disturbed);
        }
    },

    /** No two sets of a room's lamps take the same watts, so there is one best answer to compare. */
    CHOICE {
        @Override
        List<Triple> room(int room) {
            int[] lumens = {400, 800, 1500};
            int[] watts = {50 + room % 3, 80 + room % 5, 140 + room % 7};
            List<Triple> triples = new ArrayList<>(List.of(stimulus(room, false).reading()));
            for (int i = 0; i < DEVICES_IN_A_ROOM; i++) {
                Term lamp = device("lamp", room * DEVICES_IN_A_ROOM + i);
                triples.add(property(lamp, "room", device("room", room)));
                triples.add(property(lamp, "lumens", Term.Literal.of(lumens[i])));
                triples.add(property(lamp, "watts", Term.Literal.of(watts[i])));
            }
            return triples;
        }

        @Override
        Stimulus stimulus(int room, boolean disturbed) {
            Term daylight = Term.Literal.of(disturbed ? 100 + room % 97 : 450 + room * 37 % 1000);
            Term brightestLamp = device("lamp", (room + 1) * DEVICES_IN_A_ROOM - 1);
            return new Stimulus(
                    property(device("room", room), "daylight", daylight), wish(brightestLamp, "on"), disturbed);
        }
    };

    static final String NAMESPACE = "urn:chalkspace:";
    static final int TRIPLES_IN_A_ROOM = 10;
    static final int ROOMS_ON_A_FLOOR = 10;
    static final int DEVICES_IN_A_ROOM = 3;

    /** The rooms from this place on a floor onward are hot from the start. */
    static final int FIRST_HOT_ROOM = 7;

    /** A reading that replaces the last one, and a result that it makes appear or go. */
    record Stimulus(Triple reading, Triple result, boolean appears) {}

    abstract List<Triple> room(int room);

    /** What disturbs a room before the {@link #FIRST_HOT_ROOM} of its floor, or what puts it back as it was. */
    abstract Stimulus stimulus(int room, boolean disturbed);

    String rules() {
        try (InputStream rules = requireNonNull(Workload.class.getResourceAsStream(this + ".lp"))) {
            return new String(rules.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Triple temperature(int room, int sensor, long degrees) {
        return property(device("sensor", room * DEVICES_IN_A_ROOM + sensor), "temp", Term.Literal.of(degrees));
    }

    /** The number of the floor that a floor, room, sensor or lamp belongs to. */
    static int floorOf(Term device) {
        String name = ((Term.Iri) device).iri().substring((NAMESPACE + "dev:").length());
        int digits = name.length();
        while (Character.isDigit(name.charAt(digits - 1))) {
            digits--;
        }
        int onAFloor =
                name.startsWith("floor") ? 1 : ROOMS_ON_A_FLOOR * (name.startsWith("room") ? 1 : DEVICES_IN_A_ROOM);
        return Integer.parseInt(name.substring(digits)) / onAFloor;
    }

    private static List<Triple> thermometers(int room) {
        List<Triple> triples = new ArrayList<>();
        triples.add(property(device("room", room), "limit", Term.Literal.of(24)));
        for (int i = 0; i < DEVICES_IN_A_ROOM; i++) {
            Triple reading = temperature(room, i, degrees(room, i));
            triples.add(reading);
            triples.add(property(reading.subject(), "room", device("room", room)));
        }
        return triples;
    }

    private static int degrees(int room, int sensor) {
        return (room % ROOMS_ON_A_FLOOR < FIRST_HOT_ROOM ? 19 : 26) + (room + sensor) % 4;
    }

    private static Triple link(int from, int to) {
        return property(device("room", from), "link", device("room", to));
    }

    static Term device(String kind, int number) {
        return new Term.Iri(NAMESPACE + "dev:" + kind + number);
    }

    static Triple property(Term subject, String name, Term value) {
        return new Triple(subject, new Term.Iri(NAMESPACE + "prop:" + name), value);
    }

    private static Triple wish(Term subject, String name) {
        return new Triple(subject, new Term.Iri(NAMESPACE + "set:" + name), Term.Literal.of(true));
    }
}
