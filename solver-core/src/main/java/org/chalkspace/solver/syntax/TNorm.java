package org.chalkspace.solver.syntax;

/** A conjunction of degrees. */
public enum TNorm {
    MINIMUM("#min"),
    /** {@code max(0, x + y - 1)} */
    LUKASIEWICZ("#luk"),
    PRODUCT("#prod");

    private final String symbol;

    TNorm(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
