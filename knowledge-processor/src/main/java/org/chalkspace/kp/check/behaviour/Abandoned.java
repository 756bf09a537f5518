package org.chalkspace.kp.check.behaviour;

/** A search cannot be finished. The message gives the reason. */
final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Abandoned(String reason) {
        super(reason, null, false, false);
    }

    static Abandoned outOfTime() {
        return new Abandoned("the time ran out");
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
