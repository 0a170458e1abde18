package dev.kerrline.units;

/** Physical constants, exact in the SI of 2019. */
public final class Constants {
    /** Speed of light in vacuum, m/s. */
    public static final double SPEED_OF_LIGHT = 299_792_458.0;
    /** Planck constant, J s. */
    public static final double PLANCK = 6.626_070_15e-34;
    /** Elementary charge, C. */
    public static final double ELEMENTARY_CHARGE = 1.602_176_634e-19;
    /** Boltzmann constant, J/K. */
    public static final double BOLTZMANN = 1.380_649e-23;

    private Constants() {}
}
