package org.chalkspace.solver.external;

import java.util.List;
import org.chalkspace.solver.Value;

/**
 * A nogood about a source: under a condition on its input atoms, a tuple holds or does not.
 *
 * @param condition for the atom with index i, {@code i} if it must be true and {@code ~i} if it must be false
 */
public record Lesson(List<Integer> condition, List<Value> tuple, boolean holds) {
    public static int atomOf(int premise) {
        return premise < 0 ? ~premise : premise;
    }

    public static byte truthOf(int premise) {
        return premise < 0 ? Oracle.FALSE : Oracle.TRUE;
    }

    boolean appliesTo(byte[] state) {
        for (int premise : condition) {
            if (state[atomOf(premise)] != truthOf(premise)) {
                return false;
            }
        }
        return true;
    }
}
