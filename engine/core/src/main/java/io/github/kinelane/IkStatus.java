package io.github.kinelane;

/** How an inverse kinematics problem ended. */
public enum IkStatus {
    /** The joints reach the target, within their limits. */
    OK,
    /** The joints reach the target, but at least one is past a limit. Closed form only. */
    OUT_OF_LIMITS,
    /** No joints reach the target. Closed form only. */
    UNREACHABLE,
    /** The search ended short of the target, which may be out of reach. The joints are the best that it found. */
    NOT_CONVERGED
}
