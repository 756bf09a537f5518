package org.chalkspace.solver.nogood;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chalkspace.solver.nogood.GroundProgram.External;
import org.chalkspace.solver.nogood.GroundProgram.Head;

/** Seeded ground programs that use every kind of statement. Each seed also draws its own mix of those kinds. */
public final class RandomPrograms {
    /** Multiplies the number of cases in the property tests, as in {@code -Dsearch.rounds=100}. */
    public static final int ROUNDS = Integer.getInteger("search.rounds", 1);

    private final SplittableRandom random;
    private final GroundProgram.Builder builder = GroundProgram.builder();
    private final int atoms;
    private final double negation;
    private final double disjunction;
    private double weightBodies;

    private RandomPrograms(long seed, int minAtoms, int maxAtoms) {
        random = new SplittableRandom(seed);
        atoms = random.nextInt(minAtoms, maxAtoms + 1);
        negation = random.nextDouble(0.6);
        disjunction = random.nextBoolean() ? 0 : random.nextDouble(0.7);
        weightBodies = random.nextBoolean() ? 0 : random.nextDouble(0.6);
        builder.reserveAtoms(atoms);
    }

    /** A program of at most this many atoms, with a projection and, mostly, with costs. */
    public static GroundProgram small(long seed, int maxAtoms) {
        RandomPrograms program = new RandomPrograms(seed, 1, maxAtoms);
        SplittableRandom random = program.random;
        program.builder.rule(Head.CHOICE, program.atoms(random.nextInt(program.atoms + 1)), new int[0]);
        for (int i = random.nextInt(3 * program.atoms + 1); i > 0; i--) {
            program.addRule(random.nextInt(4));
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            program.builder.external(program.atom(), List.of(External.values()).get(random.nextInt(3)));
        }
        program.addCosts(random.nextInt(4));
        return program.builder
                .project(program.atoms(random.nextInt(program.atoms + 1)))
                .build();
    }

    /** A program with costs that is constrained tightly enough to take hundreds of conflicts, and has few answers. */
    public static GroundProgram hard(long seed) {
        RandomPrograms program = new RandomPrograms(seed, 40, 70);
        SplittableRandom random = program.random;
        if (program.disjunction > 0) {
            // These programs are compared with clasp, which loses answer sets when head cycles meet weight bodies.
            program.weightBodies = 0;
        }
        int guessed = program.atoms * 2 / 3;
        program.builder.rule(Head.CHOICE, IntStream.rangeClosed(1, guessed).toArray(), new int[0]);
        for (int i = 3 * (program.atoms - guessed); i > 0; i--) {
            int headSize = random.nextDouble() < program.disjunction ? 2 : 1;
            int[] head = random.ints(headSize, guessed + 1, program.atoms + 1).toArray();
            program.addRule(random.nextInt(8) == 0 ? Head.CHOICE : Head.DISJUNCTION, head, random.nextInt(2, 4));
        }
        for (int i = program.atoms * random.nextInt(35, 55) / 10; i > 0; i--) {
            program.builder.constraint(IntStream.generate(() -> random.nextBoolean() ? program.atom() : -program.atom())
                    .limit(4)
                    .toArray());
        }
        program.addCosts(random.nextInt(1, 4));
        return program.builder.build();
    }

    /** The program in aspif, showing each atom as its number. */
    public static String aspif(GroundProgram program) {
        StringBuilder text = new StringBuilder();
        try {
            AspifWriter writer = AspifWriter.begin(program, text);
            for (int atom = 1; atom <= program.atomCount(); atom++) {
                writer.show(Integer.toString(atom), atom);
            }
            writer.end();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void addRule(int bodySize) {
        int kind = random.nextInt(12);
        if (kind == 0) {
            addRule(Head.DISJUNCTION, new int[0], bodySize + 1);
        } else if (kind == 1) {
            addRule(Head.CHOICE, atoms(random.nextInt(4)), bodySize);
        } else {
            addRule(Head.DISJUNCTION, atoms(random.nextDouble() < disjunction ? random.nextInt(2, 5) : 1), bodySize);
        }
    }

    private void addRule(Head kind, int[] head, int bodySize) {
        if (random.nextDouble() < weightBodies) {
            int[] body = literals(bodySize + random.nextInt(7));
            long[] weights = random.nextBoolean()
                    ? random.longs(body.length, 1, 2).toArray()
                    : random.longs(body.length, 0, 6).toArray();
            long total = 0;
            for (long weight : weights) {
                total += weight;
            }
            builder.weightRule(kind, head, random.nextLong(total + 2), body, weights);
        } else {
            builder.rule(kind, head, literals(bodySize));
        }
    }

    private void addCosts(int levels) {
        for (int level = 0; level < levels; level++) {
            int heaviest = random.nextBoolean() ? 1 : 20;
            builder.costLevel(level);
            for (int literal : literals(random.nextInt(atoms + 2))) {
                builder.minimize(level, literal, random.nextInt(-heaviest / 4, heaviest) + 1L);
            }
        }
    }

    private int atom() {
        return random.nextInt(1, atoms + 1);
    }

    private int[] atoms(int count) {
        return IntStream.generate(this::atom).limit(count).toArray();
    }

    private int[] literals(int count) {
        return IntStream.generate(() -> random.nextDouble() < negation ? -atom() : atom())
                .limit(count)
                .toArray();
    }
}
