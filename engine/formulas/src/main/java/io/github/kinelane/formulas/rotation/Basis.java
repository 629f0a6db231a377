package io.github.kinelane.formulas.rotation;

/** The axes along which a vector is given. */
public enum Basis {
    LOCAL,
    PARENT
}
