package io.github.kinelane;

/** How the numbers of a matrix follow each other in an array. */
public enum MatrixOrder {
    /** Row by row, as in C and NumPy. */
    ROW_MAJOR,
    /** Column by column, as in OpenGL, JOML and Eigen. */
    COLUMN_MAJOR
}
