package org.chalkspace.kp.why;

import java.util.Optional;

/**
 * The rule that came closest to deriving an atom.
 *
 * @param failed the first condition that fails, or empty if they all hold
 * @param bindings the values of the variables up to that condition
 * @param remark if all the conditions hold, why the atom is missing all the same
 * @param because if rules could derive the failed condition, the one of them that came closest
 */
public record Miss(
        String kp, String place, String rule, String failed, String bindings, String remark, Optional<Miss> because) {}
