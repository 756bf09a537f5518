package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.BitSet;
import org.chalkspace.solver.nogood.Adjacency;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.Loops;
import org.chalkspace.solver.nogood.Loops.WeightBody;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * Rejects a candidate that is not a minimal model of its reduct. Where two atoms of a disjunction lie on one loop,
 * source pointers cannot tell, and the question is itself hard. So a second search looks for true atoms of that
 * component that could be dropped with all rules still satisfied.
 */
final class MinimalityCheck implements Propagator {
    private final Loops loops;
    private final Engine engine;
    private final Trail trail;
    private final LoopNogood set;
    /** For each atom of the component under test, the second search's literal for "it stays true". */
    private final int[] stays;

    private final BitSet encoded = new BitSet();
    private final IntList clause = new IntList();

    MinimalityCheck(Loops loops, Engine engine) {
        this.loops = loops;
        this.engine = engine;
        trail = engine.trail();
        set = new LoopNogood(loops, trail);
        stays = new int[loops.atomCount()];
    }

    @Override
    public boolean accepts() {
        encoded.clear();
        boolean minimal = true;
        for (int cycle = 0; cycle < loops.headCycles().nodeCount(); cycle++) {
            minimal &= !hasAmbiguousRule(cycle) || isMinimal(cycle);
        }
        return minimal;
    }

    /** Unless some rule that applies has two true head atoms, the source pointers have already proved minimality. */
    private boolean hasAmbiguousRule(int cycle) {
        Adjacency members = loops.headCycles();
        Adjacency supports = loops.supports();
        for (int i = members.start(cycle); i < members.end(cycle); i++) {
            int atom = members.target(i);
            for (int j = supports.start(atom); holds(atom) && j < supports.end(atom); j++) {
                int support = supports.target(j);
                if (applies(support) && !loops.isChoice(support) && hasOtherTrueHead(support, atom)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean hasOtherTrueHead(int support, int atom) {
        Adjacency heads = loops.heads();
        for (int i = heads.start(support); i < heads.end(support); i++) {
            if (heads.target(i) != atom && holds(heads.target(i))) {
                return true;
            }
        }
        return false;
    }

    private boolean holds(int atom) {
        return trail.isTrue(loops.atomLiteral(atom));
    }

    private boolean applies(int support) {
        return trail.isTrue(loops.supportLiteral(support));
    }

    private boolean isMinimal(int cycle) {
        engine.counters().minimalityChecks++;
        Engine tester = new Engine(smallerModels(cycle), Tactics.LEADER, 0);
        tester.stopWhen(engine::mustStop);
        Outcome outcome = tester.solve();
        engine.counters().propagations += tester.counters().propagations;
        if (outcome == Outcome.MODEL) {
            forbid(cycle, tester.trail());
        }
        return outcome == Outcome.REFUTED;
    }

    private Constraints smallerModels(int cycle) {
        Constraints reduct = new Constraints();
        Adjacency members = loops.headCycles();
        clause.clear();
        for (int i = members.start(cycle); i < members.end(cycle); i++) {
            int atom = members.target(i);
            stays[atom] = holds(atom) ? reduct.newVariable(true) : Literals.FALSE;
            if (holds(atom)) {
                clause.add(not(stays[atom]));
            }
        }
        reduct.addClause(clause);
        Adjacency supports = loops.supports();
        for (int i = members.start(cycle); i < members.end(cycle); i++) {
            int atom = members.target(i);
            for (int j = supports.start(atom); holds(atom) && j < supports.end(atom); j++) {
                int support = supports.target(j);
                if (applies(support) && (loops.isChoice(support) || !encoded.get(support))) {
                    encoded.set(support);
                    encode(support, atom, reduct);
                }
            }
        }
        return reduct;
    }

    /** In the reduct, a choice is a normal rule for each of its true atoms. */
    private void encode(int support, int atom, Constraints reduct) {
        clause.clear();
        if (loops.isChoice(support)) {
            clause.add(stays[atom]);
        } else {
            Adjacency heads = loops.heads();
            for (int i = heads.start(support); i < heads.end(support); i++) {
                clause.add(stays[heads.target(i)]);
            }
        }
        WeightBody body = loops.weightBody(support);
        if (body == null) {
            Adjacency premises = loops.premises();
            for (int i = premises.start(support); i < premises.end(support); i++) {
                clause.add(not(stays[premises.target(i)]));
            }
        } else {
            clause.add(fallsShort(body, reduct));
        }
        reduct.addClause(clause);
    }

    private int fallsShort(WeightBody body, Constraints reduct) {
        WeightedSum.Builder sum = new WeightedSum.Builder();
        for (int i = 0; i < body.size(); i++) {
            if (trail.isTrue(body.literal(i))) {
                sum.add(body.premise(i) == Loops.OUTSIDE ? Literals.TRUE : stays[body.premise(i)], body.weight(i));
            }
        }
        int guard = reduct.newVariable(false);
        reduct.addAtMost(guard, sum.build(), body.bound() - 1);
        return guard;
    }

    private void forbid(int cycle, Trail smallerModel) {
        Adjacency members = loops.headCycles();
        set.clear();
        int earliest = -1;
        for (int i = members.start(cycle); i < members.end(cycle); i++) {
            int atom = members.target(i);
            if (holds(atom) && smallerModel.isFalse(stays[atom])) {
                set.add(atom);
                if (earliest < 0 || trail.levelOf(loops.atomLiteral(atom)) < trail.levelOf(earliest)) {
                    earliest = loops.atomLiteral(atom);
                }
            }
        }
        set.explain(clause);
        clause.add(not(earliest));
        engine.addImpliedClause(clause);
    }
}
