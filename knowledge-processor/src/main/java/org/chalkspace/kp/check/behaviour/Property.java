package org.chalkspace.kp.check.behaviour;

/** A question that the user asks. Its first boards have none of the sets' own results, or they would prove nothing. */
sealed interface Property extends Question permits Never, Reachable {
    @Override
    default String describe() {
        return "a breach of the property at " + roots().get(0).cite().place();
    }

    @Override
    default int fewestSteps() {
        return 2;
    }
}
