package io.github.kinelane;

/** The axes along which an angular velocity, angular acceleration or small rotation is given. */
public enum Basis {
    /** The frame's own axes, also called body or material axes. */
    LOCAL,
    /** The parent's axes, also called fixed or spatial axes. */
    PARENT
}
