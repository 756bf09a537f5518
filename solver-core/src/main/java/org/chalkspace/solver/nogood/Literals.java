package org.chalkspace.solver.nogood;

/**
 * The literals of the search, as ints that can index arrays: variable {@code v} is {@code 2v}, and its negation is
 * {@code 2v + 1}. Variable 0 is always true.
 */
public final class Literals {
    public static final int TRUE = 0;
    public static final int FALSE = 1;

    private Literals() {}

    public static int positive(int variable) {
        return variable << 1;
    }

    public static int not(int literal) {
        return literal ^ 1;
    }

    public static int variable(int literal) {
        return literal >> 1;
    }

    /** The image of a literal, given the image of each variable. */
    static int substitute(int literal, int[] images) {
        return images[literal >> 1] ^ (literal & 1);
    }

    /** The image of a program's literal, given the image of each atom. */
    static int ofProgram(int programLiteral, int[] atomLiterals) {
        return programLiteral > 0 ? atomLiterals[programLiteral] : not(atomLiterals[-programLiteral]);
    }
}
