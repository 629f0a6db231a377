package io.github.kinelane;

/** How a joint lets its child link move. */
public enum JointType {
    /** No motion. */
    FIXED,
    /** An angle about the axis. Without limits, it is URDF's continuous joint. */
    REVOLUTE,
    /** A distance along the axis. */
    PRISMATIC,
    /** Any motion. Its state is a frame. */
    FLOATING,
    /** Motion in the plane normal to the axis. Its state is a frame. */
    PLANAR,
    /** Any rotation about the joint's origin. Its state is a frame. */
    SPHERICAL;

    /** Whether the joint's position is one number. */
    public boolean isScalar() {
        return this == REVOLUTE || this == PRISMATIC;
    }

    /** Whether the joint's state is a frame. */
    public boolean isFrame() {
        return this != FIXED && !isScalar();
    }
}
