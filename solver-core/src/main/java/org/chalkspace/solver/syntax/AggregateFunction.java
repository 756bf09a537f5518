package org.chalkspace.solver.syntax;

/** What an aggregate computes from its set of tuples. */
public enum AggregateFunction {
    COUNT("#count"),
    SUM("#sum"),
    SUM_PLUS("#sum+"),
    MIN("#min"),
    MAX("#max");

    private final String symbol;

    AggregateFunction(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
