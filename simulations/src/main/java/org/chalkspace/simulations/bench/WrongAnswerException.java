package org.chalkspace.simulations.bench;

/** What was timed gave a wrong answer, so its time means nothing. */
final class WrongAnswerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    WrongAnswerException(String message) {
        super(message);
    }
}
