package org.chalkspace.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** A slow test that only {@code mvn verify -Dthorough} runs, so that the usual run stays within ten minutes. */
@Tag("thorough")
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Thorough {}
