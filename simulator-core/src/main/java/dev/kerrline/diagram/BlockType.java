package dev.kerrline.diagram;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Declares a block's name in scenarios, and its ports. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface BlockType {
    /** Returns the name, in snake_case. */
    String value();

    /** Returns what the block does: one sentence, then its equations, limits and metrics. */
    String doc();

    /** Returns the inputs. The first is the one that a plain {@code from} feeds. */
    Port[] inputs() default {};

    /** Returns the outputs. The first is the one that the block's bare name means. */
    Port[] outputs() default {};
}
