package org.chalkspace.solver.nogood;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.GroundProgram.CostLevel;
import org.jspecify.annotations.Nullable;

/**
 * A ground program as the search needs it. Its answer sets correspond one for one to the solutions of {@link
 * #constraints()} in which no set of true atoms of {@link #loops()} is unfounded. Searches only read it, so threads can
 * share it.
 */
public final class Nogoods {
    /** Each round is a pass over everything, and the search propagates whatever units are left. */
    private static final int MAX_ROUNDS = 4;

    private final Constraints constraints;
    private final int[] atomLiterals;
    private final Loops loops;
    private final @Nullable CallLoops callLoops;
    private final List<WeightedSum> costs = new ArrayList<>();

    public Nogoods(GroundProgram program) {
        Completion completion = new Completion(program);
        atomLiterals = completion.atomLiterals();
        Simplification round = new Simplification(completion.constraints());
        int[] images = round.images();
        for (int i = 1; i < MAX_ROUNDS && !round.result().units().isEmpty(); i++) {
            round = new Simplification(round.result());
            substituteAll(images, round.images());
        }
        substituteAll(atomLiterals, images);
        constraints = round.result();
        loops = completion.loops().build(atomLiterals, images);
        callLoops = program.calls().isEmpty() ? null : new CallLoops(program);
        for (CostLevel level : program.costLevels()) {
            WeightedSum.Builder sum = new WeightedSum.Builder();
            for (int i = 0; i < level.size(); i++) {
                sum.add(Literals.ofProgram(level.literal(i), atomLiterals), level.weight(i));
            }
            costs.add(sum.build());
        }
    }

    private static void substituteAll(int[] literals, int[] images) {
        for (int i = 0; i < literals.length; i++) {
            literals[i] = Literals.substitute(literals[i], images);
        }
    }

    public Constraints constraints() {
        return constraints;
    }

    public Loops loops() {
        return loops;
    }

    /** Null if no external atom is left to the search. */
    public @Nullable CallLoops callLoops() {
        return callLoops;
    }

    /** The cost at each priority, highest first. */
    public List<WeightedSum> costs() {
        return costs;
    }

    public int atomCount() {
        return atomLiterals.length - 1;
    }

    /** The search's literal for one of the program's. An atom that the program never mentions is false. */
    public int literal(int programLiteral) {
        if (programLiteral == 0) {
            throw new IllegalArgumentException("atoms are numbered from 1, so 0 is not a literal");
        }
        if (Math.abs(programLiteral) > atomCount()) {
            return programLiteral > 0 ? Literals.FALSE : Literals.TRUE;
        }
        return Literals.ofProgram(programLiteral, atomLiterals);
    }
}
