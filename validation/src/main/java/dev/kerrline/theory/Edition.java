package dev.kerrline.theory;

/** Which form of a model to use, where a publication's differs from the right one. */
public enum Edition {
    /** With the known errors mended. */
    CORRECTED,
    /** With the slips that its printed numbers need. */
    AS_PUBLISHED
}
