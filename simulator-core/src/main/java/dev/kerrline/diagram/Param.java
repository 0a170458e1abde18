package dev.kerrline.diagram;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a parameter, named in scenarios by its name in snake_case.
 *
 * <p>A component may be a {@code double}, {@code int}, {@code long}, {@code boolean}, {@code String} or enum; a record
 * of parameters (written as a map); a type with a public static method {@code from(Argument)}; a {@code List} or {@code
 * Set} of those; or an {@code Optional}, {@code OptionalDouble} or {@code OptionalInt}, which {@code none} empties.
 * Enum constants are written in lower case, or as their own {@code toString} gives.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Param {
    /**
     * Returns the customary unit, or nothing for a pure number. Any unit of its dimension is accepted, and the
     * component receives SI: {@code dB} arrives as a power ratio, {@code dBm} in W, {@code dB/km} as a power
     * coefficient in 1/m, {@code dB/Hz} in 1/Hz, {@code deg} in rad and {@code %} as a fraction.
     */
    String unit() default "";

    /** Returns the default, as a scenario would write it. Without one, only an optional component may be left out. */
    String fallback() default "";

    /** Returns the least value allowed, with its unit, such as {@code 0 km}. */
    String min() default "";

    /** Returns a bound that the value must exceed, with its unit. */
    String above() default "";

    /** Returns the greatest value allowed, with its unit. */
    String max() default "";

    /** Tells whether this is a record whose parameters are written among its owner's, and not as a map. */
    boolean inline() default false;

    /** Returns what the parameter means. */
    String doc();
}
