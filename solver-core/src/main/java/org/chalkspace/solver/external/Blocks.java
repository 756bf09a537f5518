package org.chalkspace.solver.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;

/** The input atoms of a linear source fall into blocks, each of which can be shown to it alone. */
final class Blocks {
    /** With no more undecided atoms than this, trying all their values costs next to nothing. */
    static final int SMALL = 4;

    private Blocks() {}

    /** The indexes of each block's atoms. A source that is not linear has one block. */
    static List<int[]> of(Oracle oracle) {
        Traits.Linearity linearity = oracle.traits().linearity();
        int count = oracle.atoms().size();
        if (linearity == Traits.Linearity.NONE || count == 0) {
            return List.of(IntStream.range(0, count).toArray());
        }
        Map<Object, List<Integer>> blocks = new LinkedHashMap<>();
        for (int atom = 0; atom < count; atom++) {
            Value.Function value = oracle.atoms().get(atom);
            blocks.computeIfAbsent(
                            linearity == Traits.Linearity.ATOMS ? value : value.arguments(), key -> new ArrayList<>())
                    .add(atom);
        }
        return blocks.values().stream()
                .map(block -> block.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** Calls the source for each way to decide the block's unknown atoms. The listener may read that in the state. */
    static void tryAll(Oracle oracle, int[] block, byte[] state, Consumer<Reply> listener) {
        int[] open = Arrays.stream(block)
                .filter(atom -> state[atom] == Oracle.UNKNOWN)
                .toArray();
        for (long bits = 0; bits < 1L << open.length; bits++) {
            for (int i = 0; i < open.length; i++) {
                state[open[i]] = (bits >> i & 1) == 0 ? Oracle.FALSE : Oracle.TRUE;
            }
            listener.accept(oracle.call(block, state));
        }
        for (int atom : open) {
            state[atom] = Oracle.UNKNOWN;
        }
    }
}
