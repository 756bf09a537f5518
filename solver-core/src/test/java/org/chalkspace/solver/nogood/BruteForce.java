package org.chalkspace.solver.nogood;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.nogood.GroundProgram.External;

/** The answer sets of a tiny program, by trying every set of atoms against each of its subsets. Sets are bit masks. */
public final class BruteForce {
    private final GroundProgram program;
    private int trueExternals;
    private int freeExternals;

    private BruteForce(GroundProgram program) {
        this.program = program;
        program.externals().forEach((atom, value) -> {
            trueExternals |= value == External.TRUE ? 1 << atom : 0;
            freeExternals |= value == External.FREE ? 1 << atom : 0;
        });
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            trueExternals &= ~head(rule);
            freeExternals &= ~head(rule);
        }
    }

    public static List<BitSet> answerSets(GroundProgram program) {
        BruteForce oracle = new BruteForce(program);
        List<BitSet> answers = new ArrayList<>();
        for (int set = 0; set < 2 << program.atomCount(); set += 2) {
            if (oracle.isAnswerSet(set)) {
                answers.add(BitSet.valueOf(new long[] {set}));
            }
        }
        return answers;
    }

    private boolean isAnswerSet(int set) {
        if (!satisfiesReduct(set, set)) {
            return false;
        }
        for (int subset = set; subset != 0; ) {
            subset = (subset - 1) & set;
            if (satisfiesReduct(subset, set)) {
                return false;
            }
        }
        return true;
    }

    private boolean satisfiesReduct(int subset, int set) {
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            long weight = 0;
            for (int i = 0; i < program.bodySize(rule); i++) {
                int literal = program.bodyLiteral(rule, i);
                if (literal > 0 ? (subset & 1 << literal) != 0 : (set & 1 << -literal) == 0) {
                    weight += program.weight(rule, i);
                }
            }
            boolean headHolds = program.isChoice(rule) ? (head(rule) & set & ~subset) == 0 : (head(rule) & subset) != 0;
            if (weight >= program.bound(rule) && !headHolds) {
                return false;
            }
        }
        return ((trueExternals | (freeExternals & set)) & ~subset) == 0;
    }

    private int head(int rule) {
        int atoms = 0;
        for (int i = 0; i < program.headSize(rule); i++) {
            atoms |= 1 << program.headAtom(rule, i);
        }
        return atoms;
    }
}
