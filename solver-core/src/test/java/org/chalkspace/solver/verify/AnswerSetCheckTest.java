package org.chalkspace.solver.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.nogood.BruteForce;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.GroundProgram.Head;
import org.chalkspace.solver.nogood.RandomPrograms;
import org.junit.jupiter.api.Test;

class AnswerSetCheckTest {
    @Test
    void acceptsJustTheAnswerSets() {
        for (int seed = 0; seed < 1500 * RandomPrograms.ROUNDS; seed++) {
            GroundProgram program = RandomPrograms.small(seed, 7);
            List<BitSet> accepted = new ArrayList<>();
            for (long set = 0; set < 2L << program.atomCount(); set += 2) {
                BitSet atoms = BitSet.valueOf(new long[] {set});
                if (AnswerSetCheck.fault(program, atoms).isEmpty()) {
                    accepted.add(atoms);
                }
            }
            assertThat(accepted).as("seed %d", seed).isEqualTo(BruteForce.answerSets(program));
        }
    }

    @Test
    void namesTheRuleOrAtomAtFault() {
        GroundProgram program = GroundProgram.builder().rule(1, 2).rule(2, 1).build();

        assertThat(AnswerSetCheck.fault(program, atoms(1, 1))).contains("ground rule 2 is violated");
        assertThat(AnswerSetCheck.fault(program, atoms(1, 2))).contains("atom 1 is true but not derived");
        assertThat(AnswerSetCheck.fault(program, atoms(3, 3))).contains("atom 3 is not in the program");
    }

    @Test
    void checksIndependentHeadCyclesOneByOne() {
        GroundProgram.Builder builder = GroundProgram.builder();
        for (int atom = 1; atom < 2000; atom += 2) {
            builder.rule(Head.DISJUNCTION, new int[] {atom, atom + 1}, new int[0]);
            builder.rule(atom, atom + 1).rule(atom + 1, atom);
        }

        assertThat(AnswerSetCheck.fault(builder.build(), atoms(1, 2000))).isEmpty();
    }

    private static BitSet atoms(int first, int last) {
        BitSet atoms = new BitSet();
        atoms.set(first, last + 1);
        return atoms;
    }
}
