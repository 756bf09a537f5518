package org.chalkspace.solver.incremental;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Diagnostic;

/** One best answer set of a program, kept current as facts come and go. One thread uses it at a time. */
public final class Session implements Reasoning {
    private final NormalProgram program;
    private final SessionOptions options;
    private final Answer answer;
    private final Agenda agenda = new Agenda();
    private Network network;
    private PartSolver solver;

    /**
     * Starts with no facts and no answer; the first {@link #step} finds one.
     *
     * @throws ProgramException if a rule is unsafe
     */
    public Session(NormalProgram program, SessionOptions options) {
        Safety.require(program.rules());
        this.program = program;
        this.options = options;
        this.answer = new Answer(options);
        this.network = new Network(program.rules(), options, answer, agenda);
        this.solver = new PartSolver(network, options, agenda);
    }

    @Override
    public void add(Value.Function fact) {
        network.give(program.board().toAtom(fact), true);
    }

    @Override
    public void remove(Value.Function fact) {
        network.give(program.board().toAtom(fact), false);
    }

    @Override
    public void reconsider(Value.Function output) {
        GroundAtom atom = network.find(output);
        if (atom != null) {
            network.unsettle(atom);
        }
    }

    @Override
    public Step step(Duration searchTime) {
        try {
            network.propagate();
            solver.solve(searchTime);
            network.sweep();
        } catch (RuleFailure failure) {
            startOver();
            return new Step.Failed(failure.diagnostic(), failure.rules());
        }
        return network.calls()
                .obstacle()
                .or(solver::obstacle)
                .orElseGet(() ->
                        answer.report(solver.unproved(), network.evaluator().takeWarnings()));
    }

    /** A failure leaves the network half updated, so only the facts are kept. */
    private void startOver() {
        List<Value.Function> facts = network.dismantle();
        answer.forget();
        agenda.clear();
        network = new Network(program.rules(), options, answer, agenda);
        solver = new PartSolver(network, options, agenda);
        facts.forEach(fact -> network.give(fact, true));
    }

    @Override
    public Optional<Claim.OfAtom> find(Value.Function atom) {
        return Optional.<Claim.OfAtom>ofNullable(network.find(program.board().toAtom(atom)))
                .filter(Claim.OfAtom::holds);
    }

    @Override
    public boolean advanceTo(Instant now) {
        return agenda.advanceTo(now);
    }

    @Override
    public Instant nextCall() {
        return agenda.next();
    }

    @Override
    public List<Diagnostic> failedCalls() {
        return Stream.concat(network.calls().failures().stream(), solver.failedCalls())
                .toList();
    }

    /** How many atoms and rule instances are kept. */
    public long size() {
        return network.size();
    }
}
