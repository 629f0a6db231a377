package io.github.kinelane.io;

/** The formats of a trajectory file. */
public enum TrajectoryFormat {
    /** A header, then {@code t} in seconds and the columns of a frame. */
    CSV,
    /** {@code t x y z qx qy qz qw}, with the scalar last. */
    TUM,
    /** A 3×4 matrix a line, with the times in a file of their own. */
    KITTI,
    /** Nanoseconds, position, a quaternion with the scalar first, and perhaps a velocity. */
    EUROC
}
