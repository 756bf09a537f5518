package org.chalkspace.kp.check.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Ports;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/**
 * A party's rules for a scenario. Its actions are renamed to wishes, which are granted on its turns. On each turn it is
 * told the time of the witness, and which of several equally good answers to take.
 */
final class TurnTaking {
    private static final Value WITNESS = new Value.Iri(Witness.NAMESPACE + "witness");
    private static final Value TURN = new Value.Iri(Witness.NAMESPACE + "turn");
    private static final Value MESSAGE = new Value.Iri(Witness.NAMESPACE + "message");
    private static final String PREFIX = "witness_";
    private static final Map<String, Integer> RENAMED = Map.of("hold", 3, "i", 3, "d", 3, "now", 1, "clock", 3);

    /** Below any priority that rules are likely to use, so that it only breaks ties. */
    private static final int LOWEST_PRIORITY = -1_000_000;

    private static final String GATE = """

            %% ---- Added for the replay: the set writes only on its turns ----

            #defined witness_hold/3. #defined witness_i/3. #defined witness_d/3.
            witness_turn(Turn) :- triple(%1$s, %2$s, Turn), witness_mine(Turn).
            hold(S, P, O) :- witness_hold(S, P, O), witness_turn(_).
            hold(S, P, O) :- held(S, P, O), not witness_turn(_).
            i(S, P, O) :- witness_i(S, P, O), witness_turn(_).
            d(S, P, O) :- witness_d(S, P, O), witness_turn(_).
            d(%1$s, %2$s, Turn) :- witness_turn(Turn).
            """;

    private final Party party;
    private final Ports ports;
    private final Printer printer;
    private final StringBuilder text = new StringBuilder();

    TurnTaking(Party party, Ports ports, List<Value.Function> board, List<Witness.Step> turns) {
        this.party = party;
        this.ports = ports;
        this.printer = new Printer(Prefixes.NONE);
        text.append(new Program(party.program().statements().stream()
                .map(statement -> statement.mapAtoms(TurnTaking::renamed))
                .toList()));
        text.append(GATE.formatted(printer.print(WITNESS), printer.print(TURN)));
        addTurns(board, turns);
        turns.stream()
                .flatMap(step -> step.changes().stream())
                .map(Witness.Change::atom)
                .distinct()
                .forEach(this::addMessage);
    }

    /** The triple that gives a turn. The party whose turn it is deletes it as it steps. */
    static Value.Function turn(int number) {
        return new Value.Function("triple", WITNESS, TURN, new Value.Int(number));
    }

    /** A triple as it is, and a plain message as a triple that carries its text. */
    static Value.Function onBoard(Value.Function atom) {
        return Witness.isTriple(atom)
                ? atom
                : new Value.Function("triple", WITNESS, MESSAGE, new Value.Str(atom.toString()));
    }

    private static Atom renamed(Atom atom) {
        boolean pooled = atom.arguments().size() == 1 && atom.arguments().get(0) instanceof Term.Pool;
        int arity = pooled
                ? ((Term.Pool) atom.arguments().get(0)).alternatives().get(0).size()
                : atom.arguments().size();
        return RENAMED.getOrDefault(atom.name(), -1) == arity
                ? new Atom(PREFIX + atom.name(), atom.arguments(), atom.negative(), atom.span())
                : atom;
    }

    private void addTurns(List<Value.Function> board, List<Witness.Step> turns) {
        Map<String, Value.Function> time = new TreeMap<>();
        board.stream().filter(Witness::isTime).forEach(atom -> time.put(atom.name(), atom));
        int number = 0;
        for (Witness.Step step : turns) {
            String onTurn = "witness_turn(" + ++number + ")";
            step.changes().stream()
                    .filter(change -> change.verb().adds() && Witness.isTime(change.atom()))
                    .forEach(change -> time.put(change.atom().name(), change.atom()));
            if (step.party().equals(Optional.of(party.name()))) {
                line("witness_mine(" + number + ").");
                time.values().forEach(atom -> line(written(atom) + " :- " + onTurn + "."));
                step.choice().ifPresent(chosen -> addChoice(onTurn, chosen));
            }
        }
    }

    /** Every action costs something, and each chosen one earns more than that. */
    private void addChoice(String onTurn, List<Value.Function> chosen) {
        for (String verb : List.of("hold", "i", "d")) {
            line(":~ " + onTurn + ", " + PREFIX + verb + "(S, P, O). [1@" + LOWEST_PRIORITY + ", " + verb
                    + ", S, P, O]");
        }
        for (Value.Function action : chosen) {
            line(":~ " + onTurn + ", " + written(action) + ". [-2@" + LOWEST_PRIORITY + ", " + written(action) + "]");
        }
    }

    private void addMessage(Value.Function message) {
        Signature predicate = Signature.of(message);
        String arguments =
                onBoard(message).arguments().stream().map(printer::print).collect(joining(", ", "(", ")"));
        if (ports.sent().contains(predicate)) {
            line(PREFIX + (ports.stays(predicate) ? "i" : "hold") + arguments + " :- " + written(message) + ".");
        }
        if (ports.received().contains(predicate)) {
            line(written(message) + " :- triple" + arguments + ".");
        }
    }

    private String written(Value.Function atom) {
        return printer.print(renamed(Atom.of(atom, Span.NONE)));
    }

    private void line(String line) {
        text.append(line).append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
